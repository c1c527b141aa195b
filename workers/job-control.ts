import { messageOf } from "../core/input-error.js";
import { hashOf } from "../storage/objects.js";
import type { Backend } from "./backend.js";
import { endAttempt } from "./endings.js";
import { addFirstStep, isInRedis } from "./flows.js";
import { findRun } from "./records/find-run.js";
import type { JobRequest, SubmittedRequest } from "./records/job-requests.js";
import { attemptOf, type JobRecord } from "./records/jobs.js";
import { findRecord, newId, now, putRecord } from "./records/record.js";
import { findStored } from "./records/stored-inputs.js";
import { Refusal } from "./refusal.js";

export const IDEMPOTENCY = "idempotency/";
/** Far longer than lies between the two writes that put a job on record. */
const UNRECORDED_MS = 60_000;

async function start(backend: Backend, record: JobRecord): Promise<JobRecord> {
  await backend.jobs.activate(record);
  // The job is on record now, so recovery queues it if this cannot.
  await addFirstStep(backend, attemptOf(record)).catch((error) =>
    backend.log.warn({ job: record.id, error: messageOf(error) }, "job not queued yet"),
  );
  return record;
}

export function startJob(backend: Backend, request: JobRequest, id = newId()): Promise<JobRecord> {
  return start(backend, { id, created: now(), attempt: 1, request });
}

/** With a key, the same request gives the same job however often it is sent. */
export async function submitJob(
  backend: Backend,
  request: SubmittedRequest,
  key?: string,
): Promise<{ record: JobRecord; created: boolean }> {
  const { store, jobs } = backend;
  async function check(): Promise<void> {
    await findStored(store, request.inputs, request.type === "clean" ? request : {});
    if (request.type !== "clean") await findRun(store, request.run);
  }
  await backend.ping();
  if (key === undefined) {
    await check();
    return { record: await startJob(backend, request), created: true };
  }
  const claimKey = `${IDEMPOTENCY}${hashOf(key)}.json`;
  return backend.withLock(claimKey, async () => {
    const claim = await findRecord<{ job: string }>(store, claimKey);
    const earlier = claim && (await jobs.find(claim.job));
    if (earlier && hashOf(earlier.request) === hashOf(request)) return { record: earlier, created: false };
    if (earlier)
      throw new Refusal(
        "conflict",
        `this idempotency key was used for job ${earlier.id}, with another request. Use a new key.`,
      );
    await check();
    const id = newId();
    await putRecord(store, claimKey, { job: id });
    return { record: await startJob(backend, request, id), created: true };
  });
}

export async function cancelJob(backend: Backend, id: string): Promise<JobRecord> {
  const record = await backend.jobs.get(id);
  await endAttempt(backend, attemptOf(record), { state: "cancelled" });
  const state = (await backend.jobs.findOutcome(attemptOf(record)))?.state;
  if (state !== "cancelled")
    throw new Refusal("conflict", `job ${id} has already ${state ?? "ended"}, so there is nothing to cancel.`);
  return record;
}

export function retryJob(backend: Backend, id: string): Promise<JobRecord> {
  return backend.withLock(id, async () => {
    const record = await backend.jobs.get(id);
    const { request, attempt } = record;
    if (request.type === "rebuild")
      throw new Refusal(
        "conflict",
        `job ${id} is a rebuild. Start another with: ciccl lexicon rebuild ${request.lexicon}`,
      );
    const state = (await backend.jobs.findOutcome(attemptOf(record)))?.state;
    if (state !== "failed" && state !== "cancelled")
      throw new Refusal(
        "conflict",
        `job ${id} ${state ? "has finished" : "is still under way"}. Only a failed or cancelled job can be retried.`,
      );
    return start(backend, { ...record, attempt: attempt + 1 });
  });
}

export async function deleteJob(backend: Backend, id: string): Promise<void> {
  await endAttempt(backend, attemptOf(await backend.jobs.get(id)), { state: "cancelled" });
  await backend.withLock(id, () => backend.jobs.remove(id));
}

/** Queues again every unfinished job that Redis has lost. The tasks that were done stay done. */
export async function recoverJobs(backend: Backend): Promise<void> {
  const { jobs, log } = backend;
  for await (const { attempt, since } of jobs.active()) {
    if (await isInRedis(backend, attempt)) continue;
    const recorded = ((await jobs.find(attempt.job))?.attempt ?? 0) >= attempt.attempt;
    if ((!recorded && Date.now() - since.getTime() < UNRECORDED_MS) || !(await jobs.isActive(attempt))) continue;
    log.warn({ job: attempt.job }, "job was not in Redis; queued it again");
    await addFirstStep(backend, attempt);
  }
}
