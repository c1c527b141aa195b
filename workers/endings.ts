import { type EditSummary, SUMMARY } from "../pipeline/job/edit-job.js";
import { resultPrefix } from "../pipeline/job/job.js";
import { resultOf } from "../pipeline/job/task-records.js";
import type { Difference } from "../pipeline/run/difference.js";
import { FILES, type Manifest } from "../pipeline/run/run-format.js";
import type { ObjectStore } from "../storage/object-store.js";
import { getJson } from "../storage/objects.js";
import type { Backend } from "./backend.js";
import { type Origin, originKey } from "./plan-job.js";
import { passOverDamage } from "./records/damage.js";
import { counted, findProgress } from "./records/job-status.js";
import type { Attempt, JobRecord, Outcome } from "./records/jobs.js";
import { lexiconLock, StoredLexicon } from "./records/lexicons.js";
import { addToHistory, historyOfEnding } from "./records/rebuild-history.js";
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
  const [newest = 0] = await lexicon.versionNumbers();
  const written = (await lexicon.findVersion(newest).catch(passOverDamage))?.job === job;
  if (!written && !counts) return undefined;
  const version = newest + (written ? 0 : 1);
  if (!written && counts) {
    await lexicon.get();
    const difference = await resultOf<Difference>({ store, prefix }, "publish");
    const origin = await getJson<Origin>(store, originKey(prefix));
    await lexicon.putVersion({
      version,
      job,
      attempt: attempt.attempt,
      published: now(),
      counts,
      difference,
      ...origin,
    });
  }
  await lexicon.moveLatest(version);
  return version;
}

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
      stages: counted(await findProgress(store, attempt.prefix).catch(passOverDamage)),
    };
    if (record.request.type === "rebuild") {
      const lexicon = new StoredLexicon(store, record.request.lexicon);
      await backend.withLock(lexiconLock(lexicon.name), async () => {
        const version = await publishVersion(store, lexicon, attempt, summary?.counts);
        if (version) Object.assign(outcome, { state: "finished", error: undefined, version });
        await addToHistory(store, lexicon, historyOfEnding(outcome.state, record.created, outcome.ended));
      });
    }
    await jobs.putOutcome(attempt, outcome);
    log.info({ job: attempt.job, state: outcome.state, error: outcome.error }, "job ended");
  });
}
