import type { Backend } from "../../workers/backend.js";
import { deleteJob, IDEMPOTENCY } from "../../workers/job-control.js";
import { attemptOf } from "../../workers/records/jobs.js";
import { lexiconNames, StoredLexicon } from "../../workers/records/lexicons.js";
import { findRecord } from "../../workers/records/record.js";
import { INPUTS, pathsByRole, UPLOADS } from "../../workers/records/stored-inputs.js";

export const DAY_MS = 86_400_000;

/** Deletes the jobs that ended more than `days` ago, and the uploads as old that nothing left names. */
export async function removeExpired(backend: Backend, days: number): Promise<void> {
  const { store, jobs, log } = backend;
  const isOld = (time: string | Date): boolean => new Date(time).getTime() < Date.now() - days * DAY_MS;
  const named = new Set<string>();
  const keep = (paths: [string, unknown][]): void => {
    for (const [path] of paths) named.add(INPUTS + path.replace(/\/$/, ""));
  };

  for (const id of await jobs.ids()) {
    const record = await jobs.find(id);
    if (!record) continue;
    const { request } = record;
    const ending = await jobs.findOutcome(attemptOf(record));
    if (ending && isOld(ending.ended)) {
      await deleteJob(backend, id);
      log.info({ job: id }, "job expired");
    } else if (request.type !== "rebuild") keep(pathsByRole(request.inputs, request.type === "clean" ? request : {}));
  }
  for (const name of await lexiconNames(store)) {
    const definition = await new StoredLexicon(store, name).find();
    if (definition) keep(pathsByRole(definition.sources, definition));
  }
  for await (const { key, modified } of store.list(INPUTS + UPLOADS)) {
    const isNamed = key.split("/").some((_, i, steps) => named.has(steps.slice(0, i + 1).join("/")));
    if (isOld(modified) && !isNamed) await store.remove(key);
  }
  for await (const { key, modified } of store.list(IDEMPOTENCY)) {
    const claim = isOld(modified) && (await findRecord<{ job: string }>(store, key));
    if (claim && !(await jobs.find(claim.job))) await store.remove(key);
  }
}
