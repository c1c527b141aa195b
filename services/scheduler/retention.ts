import type { Backend } from "../../workers/backend.js";
import { IDEMPOTENCY, removeJob } from "../../workers/job-control.js";
import { passOverDamage } from "../../workers/records/damage.js";
import { attemptOf } from "../../workers/records/jobs.js";
import { findRecord } from "../../workers/records/record.js";
import { INPUTS, UPLOADS } from "../../workers/records/stored-inputs.js";
import { inputsInUse, SHARED_UPLOADS } from "../../workers/records/uploads.js";

export const DAY_MS = 86_400_000;

/** Deletes the jobs that ended more than `days` ago, and the uploads as old that nothing left names. */
export async function removeExpired(backend: Backend, days: number): Promise<void> {
  const { store, jobs, log } = backend;
  const isOld = (time: string | Date): boolean => new Date(time).getTime() < Date.now() - days * DAY_MS;

  for (const id of await jobs.ids()) {
    const record = await jobs.find(id).catch(passOverDamage);
    const ending = record && (await jobs.findOutcome(attemptOf(record)));
    if (!ending || !isOld(ending.ended)) continue;
    await removeJob(backend, id);
    log.info({ job: id }, "job expired");
  }
  const isInUse = await inputsInUse(store);
  for (const prefix of [INPUTS + UPLOADS, SHARED_UPLOADS])
    for await (const { key, modified } of store.list(prefix))
      if (isOld(modified) && !isInUse(key)) await store.remove(key);
  for await (const { key, modified } of store.list(IDEMPOTENCY)) {
    if (!isOld(modified)) continue;
    const claim = await findRecord<{ job: string }>(store, key).catch(passOverDamage);
    if (!claim || !(await jobs.exists(claim.job))) await store.remove(key);
  }
}
