import { messageOf } from "../core/input-error.js";
import { hashOf } from "../storage/objects.js";
import type { Backend } from "./backend.js";
import { endAttempt } from "./endings.js";
import { addFirstStep } from "./flows.js";
import { passOverDamage } from "./records/damage.js";
import { findRun } from "./records/find-run.js";
import type { JobRequest, SubmittedRequest } from "./records/job-requests.js";
import { type Attempt, attemptOf, type JobRecord } from "./records/jobs.js";
import { findRecord, newId, now, putRecord } from "./records/record.js";
import { findStored } from "./records/stored-inputs.js";
import { removeUploads } from "./records/uploads.js";
import { Refusal } from "./refusal.js";

export const IDEMPOTENCY = "idempotency/";
/** Sources that change under this many attempts in a row will not come to rest by themselves. */
const MOST_REBUILD_ATTEMPTS = 5;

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
    const claim = await findRecord<{ job: string }>(store, claimKey).catch(passOverDamage);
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

/** Starts a rebuild afresh, on its sources as they are now. Returns false for any other job, and past the limit. */
export function restartRebuild(backend: Backend, attempt: Attempt): Promise<boolean> {
  return backend.withLock(attempt.job, async () => {
    const record = await backend.jobs.findLive(attempt);
    if (record?.request.type !== "rebuild" || record.attempt >= MOST_REBUILD_ATTEMPTS) return false;
    backend.log.info({ job: record.id }, "a source changed; the rebuild starts again");
    await start(backend, { ...record, attempt: record.attempt + 1 });
    return true;
  });
}

/** Returns the record that the job had, unless that was damaged. */
export async function removeJob(backend: Backend, id: string): Promise<JobRecord | undefined> {
  const record = await backend.jobs.get(id).catch(passOverDamage);
  if (record) await endAttempt(backend, attemptOf(record), { state: "cancelled" });
  await backend.withLock(id, () => backend.jobs.remove(id));
  return record;
}

/** Its uploads go with it. */
export async function deleteJob(backend: Backend, id: string): Promise<void> {
  const record = await removeJob(backend, id);
  if (record) await removeUploads(backend.store, record);
}
