import { type EditSummary, SUMMARY } from "../pipeline/job/edit-job.js";
import { resultPrefix, workKey } from "../pipeline/job/job.js";
import { recordsOf } from "../pipeline/job/task-records.js";
import type { Difference } from "../pipeline/run/difference.js";
import { FILES, type Manifest } from "../pipeline/run/run-format.js";
import type { ObjectStore } from "../storage/object-store.js";
import { getJson } from "../storage/objects.js";
import type { Backend } from "./backend.js";
import { type Origin, originKey } from "./plan-job.js";
import { counted, findProgress } from "./records/job-status.js";
import { type Attempt, attemptPrefix, type JobRecord, type Outcome } from "./records/jobs.js";
import { StoredLexicon } from "./records/lexicons.js";
import { now } from "./records/record.js";

export type Ending = Pick<Outcome, "state" | "error" | "badInput">;

const MOST_WARNINGS = 100;

async function summaryOf(
  store: ObjectStore,
  prefix: string,
  { request }: JobRecord,
): Promise<Required<Pick<Outcome, "counts" | "warnings">>> {
  const file = request.type === "apply" || request.type === "correct" ? SUMMARY : FILES.manifest;
  const { counts, warnings } = await getJson<Manifest | EditSummary>(store, resultPrefix(prefix) + file);
  return { counts: { ...counts }, warnings: warnings.slice(0, MOST_WARNINGS + 1) };
}

/** Writes the version and then moves `latest`. Once the first is done, any ending completes the second. */
async function publishVersion(
  store: ObjectStore,
  lexicon: StoredLexicon,
  attempt: Attempt,
  counts?: Record<string, number>,
): Promise<number | undefined> {
  const { job, prefix } = attempt;
  const newest = await lexicon.findNewest();
  const written = newest?.job === job;
  if (!written && !counts) return undefined;
  const version = (newest?.version ?? 0) + (written ? 0 : 1);
  if (!written && counts) {
    await lexicon.get();
    const [{ result: difference }] = await recordsOf<Difference>(store, prefix, "compare", 1);
    const origin = await getJson<Origin>(store, originKey(prefix));
    await lexicon.putVersion({ version, job, published: now(), counts, difference, ...origin });
  }
  await lexicon.moveLatest(version);
  const { keepVersions } = await lexicon.get();
  for (const old of keepVersions ? (await lexicon.versionNumbers()).slice(keepVersions) : [])
    await lexicon.removeVersion(await lexicon.getVersion(old));
  return version;
}

export const lexiconLock = (name: string): string => `lexicon-${name}`;

/** Of a cancel, a failure and a finish that meet, the first counts. */
export function endAttempt(backend: Backend, attempt: Attempt, ending: Ending): Promise<void> {
  const { store, jobs, log } = backend;
  return backend.withLock(attempt.job, async () => {
    const record = await jobs.findLive(attempt);
    if (!record) return;
    const summary = ending.state === "finished" ? await summaryOf(store, attempt.prefix, record) : undefined;
    const outcome: Outcome = {
      ...ending,
      ...summary,
      ended: now(),
      stages: counted(await findProgress(store, attempt.prefix)),
    };
    if (record.request.type === "rebuild") {
      const lexicon = new StoredLexicon(store, record.request.lexicon);
      const version = await backend.withLock(lexiconLock(lexicon.name), () =>
        publishVersion(store, lexicon, attempt, summary?.counts),
      );
      if (version) Object.assign(outcome, { state: "finished", error: undefined, version });
    }
    await jobs.putOutcome(attempt, outcome);
    log.info({ job: attempt.job, state: outcome.state, error: outcome.error }, "job ended");
  });
}

/** Removes what an attempt that is no longer live has left: its work, and a result that nobody can reach. */
export async function clearAway({ store, jobs }: Backend, attempt: Attempt): Promise<void> {
  const { job, prefix } = attempt;
  await store.removeAll(workKey(prefix, ""));
  if ((await jobs.findOutcome(attempt))?.state === "finished") return;
  if (prefix === attemptPrefix(job, attempt.attempt)) {
    await ((await jobs.find(job)) ? store.removeAll(resultPrefix(prefix)) : jobs.remove(job));
    return;
  }
  // A version outlives the job that built it.
  const lexicon = new StoredLexicon(store, prefix.split("/")[1]);
  for (const number of await lexicon.versionNumbers()) if ((await lexicon.findVersion(number))?.job === job) return;
  await store.removeAll(prefix);
}
