import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { TaskAddress } from "../job/plan.js";
import { runTask } from "../stages/run-task.js";
import { onThread } from "./thread-pool.js";

const LARGE_LEFTOVERS = 100 << 20;

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");
let held = 0;

function inUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export const task = onThread(async (address: TaskAddress) => {
  await runTask(address);
  // With memory to spare V8 lets dead tables pile up across tasks, which would double a job's peak.
  if (inUse() < held + LARGE_LEFTOVERS) return;
  collectGarbage();
  held = inUse();
});
