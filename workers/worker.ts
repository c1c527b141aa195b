import { setTimeout as sleep } from "node:timers/promises";
import { createTaskPool } from "../pipeline/threads/thread-executor.js";
import { advance } from "./advance.js";
import type { Backend } from "./backend.js";
import type { AdvanceData, TaskData } from "./flows.js";
import { TaskRunner } from "./task-runner.js";

export interface WorkerSettings {
  threads: number;
  /** Tries for each task of the jobs that this worker plans. */
  attempts: number;
  /** A worker that is silent for this long counts as dead, and its tasks go to another. */
  lockSeconds: number;
  /** How long running tasks may take to finish once the worker is told to stop. */
  graceSeconds: number;
}

/** How often one task may lose its worker. Past that, it is probably the task that kills them. */
const MOST_STALLS = 5;
const CONTROL_CONCURRENCY = 8;
const HAND_BACK_MS = 3000;

/** Returns the function that stops it. */
export function startWorker(
  backend: Backend,
  { threads, attempts, lockSeconds, graceSeconds }: WorkerSettings,
): () => Promise<void> {
  const pool = createTaskPool(threads);
  const runner = new TaskRunner(backend, pool);
  const recovery = {
    lockDuration: lockSeconds * 1000,
    stalledInterval: lockSeconds * 300,
    maxStalledCount: MOST_STALLS,
  };
  const workers = [
    backend.createWorker<TaskData>("tasks", (queued, token) => runner.run(queued, token), {
      ...recovery,
      concurrency: threads,
    }),
    backend.createWorker<AdvanceData>("control", (queued) => advance(backend, queued, attempts), {
      ...recovery,
      concurrency: CONTROL_CONCURRENCY,
    }),
  ];
  backend.log.info({ store: backend.store.location, queues: backend.keyPrefix, threads }, "worker started");

  return async () => {
    const closed = Promise.allSettled(workers.map((worker) => worker.close()));
    await Promise.race([closed, sleep(graceSeconds * 1000, undefined, { ref: false })]);
    runner.handBack();
    // With Redis down nothing can be handed back, and the locks run out instead.
    await Promise.race([closed, sleep(HAND_BACK_MS, undefined, { ref: false })]);
    await pool.close();
    backend.log.info("worker stopped");
  };
}
