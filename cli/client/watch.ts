import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../core/input-error.js";
import type { ServerStatus } from "../../services/api/routes/operations.js";
import { currentStage, hasEnded, type JobStatus } from "../../workers/records/job-status.js";
import { warn, withProgressBar } from "../terminal.js";
import { type Server, UnavailableError } from "./server.js";

const POLL_MS = 250;
const PATIENCE_MS = 10 * 60_000;
const IDLE_MS = 5000;

/** The job goes on while its server restarts, so the wait does too. */
async function patiently<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
  for (let since: number | undefined; ; await sleep(4 * POLL_MS)) {
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof UnavailableError) || (since && Date.now() > since + PATIENCE_MS)) throw error;
      if (!since) warn("the server is away. Waiting for it; the job is not lost.");
      since ??= Date.now();
    }
  }
}

/** Shows a job's progress until it ends. Fails unless it finished. */
export async function waitFor(server: Server, first: JobStatus): Promise<JobStatus> {
  const job = await withProgressBar(async (onProgress) => {
    let checkWorkersAt = Date.now() + IDLE_MS;
    let status = first;
    while (!hasEnded(status)) {
      const stage = currentStage(status);
      if (stage) onProgress({ ...stage, stage: stage.name });
      if (status.state === "queued" && Date.now() > checkWorkersAt) {
        checkWorkersAt = Number.POSITIVE_INFINITY;
        const { workers } = await patiently(() => server.get<ServerStatus>("/server"));
        if (workers === 0) warn("the server has no workers. Start one with: ciccl worker");
      }
      await sleep(POLL_MS);
      status = await patiently(() => server.get<JobStatus>(`/jobs/${first.id}`));
    }
    return status;
  });
  if (job.state === "finished") return job;
  if (job.state === "cancelled")
    throw new Error(`job ${job.id} was cancelled. Run it again with: ciccl jobs retry ${job.id}`);
  throw new (job.badInput ? InputError : Error)(`job ${job.id} failed: ${job.error}`);
}
