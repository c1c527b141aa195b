import { resultPrefix, workPrefix } from "../pipeline/job/job.js";
import type { Backend } from "./backend.js";
import { passOverDamage } from "./records/damage.js";
import { type Attempt, attemptPrefix } from "./records/jobs.js";
import { lexiconLock, StoredLexicon } from "./records/lexicons.js";

async function removeOldVersions(lexicon: StoredLexicon): Promise<void> {
  const keepVersions = (await lexicon.find().catch(passOverDamage))?.keepVersions;
  if (!keepVersions) return;
  const latest = await lexicon.findLatest().catch(passOverDamage);
  for (const old of (await lexicon.versionNumbers()).slice(keepVersions))
    if (old !== latest?.version) await lexicon.removeVersion(old);
}

/** A version outlives the job that built it. One that is damaged may be this build's, and may be restored. */
async function isPublished(lexicon: StoredLexicon, prefix: string): Promise<boolean> {
  for (const number of await lexicon.versionNumbers()) {
    const version = await lexicon.findVersion(number).catch(passOverDamage);
    if (!version || lexicon.runPrefix(version) === resultPrefix(prefix)) return true;
  }
  return false;
}

/**
 * Removes what an attempt that is no longer live has left: its work, a result that nobody can reach, and the versions
 * that a rebuild has pushed out. The outcome is written before, so a failure here changes nothing about the job.
 */
export async function clearAway(backend: Backend, attempt: Attempt): Promise<void> {
  const { store, jobs } = backend;
  const { job, prefix } = attempt;
  await store.removeAll(workPrefix(prefix));
  const finished = (await jobs.findOutcome(attempt))?.state === "finished";
  if (prefix === attemptPrefix(job, attempt.attempt)) {
    if (!finished) await ((await jobs.exists(job)) ? store.removeAll(resultPrefix(prefix)) : jobs.remove(job));
    return;
  }
  const lexicon = new StoredLexicon(store, prefix.split("/")[1]);
  // A task may have kept its counts after its lexicon was deleted.
  if (!(await lexicon.exists())) await lexicon.kept.forgetAll();
  if (finished) await backend.withLock(lexiconLock(lexicon.name), () => removeOldVersions(lexicon));
  else if (!(await isPublished(lexicon, prefix))) await store.removeAll(prefix);
}
