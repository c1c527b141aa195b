import { isInputError } from "../../core/input-error.js";
import type { Backend } from "../../workers/backend.js";
import { startJob } from "../../workers/job-control.js";
import { isDamage, passOverDamage } from "../../workers/records/damage.js";
import { attemptOf, type JobRecord } from "../../workers/records/jobs.js";
import { lexiconLock, StoredLexicon } from "../../workers/records/lexicons.js";
import { isUnchanged } from "../../workers/records/rebuild-basis.js";
import { addToHistory } from "../../workers/records/rebuild-history.js";
import { newId, now } from "../../workers/records/record.js";

export type Rebuild = { status: "started" | "running"; record: JobRecord } | { status: "unchanged" };

export const rebuildLock = (name: string): string => `rebuild-${name}`;

export async function findRunningRebuild({ jobs }: Backend, lexicon: StoredLexicon): Promise<JobRecord | undefined> {
  const id = (await lexicon.findLastRebuild())?.job;
  const record = id === undefined ? undefined : await jobs.find(id).catch(passOverDamage);
  return record && jobs.findLive(attemptOf(record));
}

/** Starts a rebuild, unless one is under way or it would change nothing. */
export function rebuild(backend: Backend, name: string, force = false): Promise<Rebuild> {
  const lexicon = new StoredLexicon(backend.store, name);
  return backend.withLock(rebuildLock(name), async () => {
    await lexicon.get();
    const running = await findRunningRebuild(backend, lexicon);
    if (running) return { status: "running", record: running };
    // Sources that are gone and records that are damaged make a failed job, where their owner will see it.
    const unchanged =
      !force &&
      (await isUnchanged(backend.store, lexicon).catch((error) =>
        isInputError(error) || isDamage(error) ? false : Promise.reject(error),
      ));
    if (unchanged) {
      await lexicon.putLastRebuild({ time: now() });
      await backend.withLock(lexiconLock(name), () => addToHistory(backend.store, lexicon, { lastSuccess: now() }));
      return { status: "unchanged" };
    }
    const job = newId();
    await lexicon.putLastRebuild({ time: now(), job });
    return { status: "started", record: await startJob(backend, { type: "rebuild", lexicon: name }, job) };
  });
}
