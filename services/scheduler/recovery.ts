import type { Backend } from "../../workers/backend.js";
import { addFirstStep, isInRedis } from "../../workers/flows.js";
import { passOverDamage } from "../../workers/records/damage.js";
import type { Attempt } from "../../workers/records/jobs.js";

/** Far longer than lies between the two writes that put a job on record. */
const UNRECORDED_MS = 60_000;

async function recover(backend: Backend, attempt: Attempt, since: Date): Promise<void> {
  const { jobs, log } = backend;
  if (await isInRedis(backend, attempt)) return;
  const recorded = ((await jobs.find(attempt.job))?.attempt ?? 0) >= attempt.attempt;
  if ((!recorded && Date.now() - since.getTime() < UNRECORDED_MS) || !(await jobs.isActive(attempt))) return;
  log.warn({ job: attempt.job }, "job was not in Redis; queued it again");
  await addFirstStep(backend, attempt);
}

/** Queues again every unfinished job that Redis has lost. The tasks that were done stay done. */
export async function recoverJobs(backend: Backend): Promise<void> {
  // One job's trouble must not keep the others waiting.
  const failures: unknown[] = [];
  for await (const { attempt, since } of backend.jobs.active()) {
    await recover(backend, attempt, since)
      .catch(passOverDamage)
      .catch((error) => failures.push(error));
  }
  if (failures.length > 0) throw failures[0];
}
