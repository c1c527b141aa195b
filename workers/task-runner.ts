import { type Job, WaitingError } from "bullmq";
import { WORK_LAYOUT } from "../pipeline/job/job.js";
import type { TaskPool } from "../pipeline/threads/thread-executor.js";
import type { Backend } from "./backend.js";
import { clearAway } from "./clear-away.js";
import { retryOrFail } from "./failures.js";
import type { TaskData } from "./flows.js";

const CANCEL_CHECK_MS = 2000;

/** Runs tasks on threads, which leaves the event loop free to renew their locks. */
export class TaskRunner {
  private readonly running = new Set<AbortController>();
  private handingBack = false;

  constructor(
    private readonly backend: Backend,
    private readonly pool: TaskPool,
  ) {}

  async run(queued: Job<TaskData>, token?: string): Promise<void> {
    if (queued.data.layout !== WORK_LAYOUT) return;
    const { backend } = this;
    const isLive = async (): Promise<boolean> => (await backend.jobs.findLive(queued.data)) !== undefined;
    const stop = new AbortController();
    const watching = setInterval(
      () =>
        isLive().then(
          (live) => live || stop.abort(),
          () => {},
        ),
      CANCEL_CHECK_MS,
    );
    this.running.add(stop);
    try {
      if (!(await isLive())) return;
      if (this.handingBack) stop.abort();
      await this.runOnThread(queued.data, stop.signal);
    } catch (error) {
      if (this.handingBack) {
        await queued.moveToWait(token);
        throw new WaitingError();
      }
      if (!stop.signal.aborted) await retryOrFail(backend, queued, `the ${queued.data.stage} stage`, error);
    } finally {
      clearInterval(watching);
      this.running.delete(stop);
    }
    // A task that was given up for lost may come to its end after its job has.
    if (!(await backend.jobs.isActive(queued.data))) await clearAway(backend, queued.data);
  }

  /** Stops the running tasks and puts them back in the queue, at no cost to their retries. */
  handBack(): void {
    this.handingBack = true;
    for (const stop of this.running) stop.abort();
  }

  private async runOnThread({ job, prefix, stage, index }: TaskData, signal: AbortSignal): Promise<void> {
    const { store, log } = this.backend;
    const started = performance.now();
    log.info({ job, stage, index }, "task started");
    await this.pool.run("task", { location: store.location, prefix, stage, index }, signal);
    log.info({ job, stage, index, ms: Math.round(performance.now() - started) }, "task done");
  }
}
