import { type JobAddress, range } from "../job/job.js";
import type { PlannedStage } from "../job/plan.js";
import type * as TaskThread from "./task-thread.js";
import { ThreadPool } from "./thread-pool.js";

export interface Progress {
  stage: string;
  done: number;
  tasks: number;
}

export type TaskPool = ThreadPool<typeof TaskThread>;

export function createTaskPool(threads: number): TaskPool {
  return new ThreadPool("pipeline/threads/task-thread.js", threads);
}

export async function runOnThreads(
  address: JobAddress,
  stages: PlannedStage[],
  threads: number,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  const pool = createTaskPool(Math.min(threads, Math.max(...stages.map((stage) => stage.tasks))));
  try {
    for (const { name: stage, tasks } of stages) {
      let done = 0;
      onProgress?.({ stage, done, tasks });
      const running = range(tasks).map(async (index) => {
        await pool.run("task", { ...address, stage, index });
        onProgress?.({ stage, done: ++done, tasks });
      });
      await Promise.all(running);
    }
  } finally {
    await pool.close();
  }
}
