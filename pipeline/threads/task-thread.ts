import { runTask } from "../job/run-task.js";
import { onThread } from "./thread-pool.js";

export const task = onThread(runTask);
