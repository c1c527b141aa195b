import { DelayedError, type Job } from "bullmq";
import { codeOf, isInputError } from "../core/input-error.js";
import { describeFailure } from "../pipeline/failure.js";
import { INPUT_CHANGED } from "../pipeline/job/inputs.js";
import type { Backend } from "./backend.js";
import { endAttempt } from "./endings.js";
import { restartRebuild } from "./job-control.js";
import { isDamage } from "./records/damage.js";
import type { Attempt } from "./records/jobs.js";

const STORE_DOWN_WAIT_MS = 3000;

/** While the whole store is away no task is at fault, so it waits at no cost to its tries, however long that is. */
async function waitIfStoreIsDown(backend: Backend, queued: Job<Attempt>): Promise<void> {
  try {
    await backend.pingStore();
  } catch {
    backend.log.warn({ job: queued.data.job, task: queued.id }, "the store is down; the task waits");
    await queued.moveToDelayed(Date.now() + STORE_DOWN_WAIT_MS, queued.token);
    throw new DelayedError();
  }
}

/**
 * Throws the error again, for the queue to retry, unless no retry can help or is left: then it ends the job.
 * @param doing what failed, as in "the merge stage"
 */
export async function retryOrFail(
  backend: Backend,
  queued: Job<Attempt>,
  doing: string,
  error: unknown,
): Promise<void> {
  const tries = queued.attemptsMade + 1;
  const cause = describeFailure(error);
  backend.log.warn({ job: queued.data.job, task: queued.id, tries, error: cause }, "task failed");
  const changed = codeOf(error) === INPUT_CHANGED;
  if (changed && (await restartRebuild(backend, queued.data))) return;
  const final = isInputError(error) || isDamage(error);
  if (!final) await waitIfStoreIsDown(backend, queued);
  if (!final && tries < (queued.opts.attempts ?? 1)) throw error;
  const reason = final ? cause : `${doing} failed ${tries === 1 ? "once" : `${tries} times`}: ${cause}`;
  await endAttempt(backend, queued.data, { state: "failed", error: reason, badInput: isInputError(error) && !changed });
}
