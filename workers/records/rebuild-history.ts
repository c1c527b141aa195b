import type { ObjectStore } from "../../storage/object-store.js";
import { passOverDamage } from "./damage.js";
import { attemptOf, Jobs } from "./jobs.js";
import type { StoredLexicon } from "./lexicons.js";
import { findRecord, putRecord } from "./record.js";

/** How a lexicon's rebuilds have fared. It is kept apart from their jobs, which may be deleted. */
export interface RebuildHistory {
  /** When a rebuild last published a version, or found that nothing had changed. */
  lastSuccess?: string;
  lastFailure?: string;
  /** How long the last rebuild that finished or failed took, from its start. */
  seconds?: number;
}

const keyOf = (lexicon: StoredLexicon): string => `${lexicon.prefix}history.json`;

export function historyOfEnding(state: string, created: string, ended: string): RebuildHistory {
  if (state === "cancelled") return {};
  const seconds = (Date.parse(ended) - Date.parse(created)) / 1000;
  return { [state === "finished" ? "lastSuccess" : "lastFailure"]: ended, seconds };
}

/** For a store that has no history, as in format 1. */
async function fromOtherRecords(store: ObjectStore, lexicon: StoredLexicon): Promise<RebuildHistory> {
  const jobs = new Jobs(store);
  const last = await lexicon.findLastRebuild();
  if (last && last.job === undefined) return { lastSuccess: last.time };
  const record = last?.job === undefined ? undefined : await jobs.find(last.job).catch(passOverDamage);
  const ending = record && (await jobs.findOutcome(attemptOf(record)));
  return {
    lastSuccess: (await lexicon.findNewest().catch(passOverDamage))?.published,
    ...(ending && historyOfEnding(ending.state, record.created, ending.ended)),
  };
}

export async function historyOf(store: ObjectStore, lexicon: StoredLexicon): Promise<RebuildHistory> {
  const stored = await findRecord<RebuildHistory>(store, keyOf(lexicon)).catch(passOverDamage);
  return stored ?? fromOtherRecords(store, lexicon);
}

/** Call it under the lexicon's lock. */
export async function addToHistory(store: ObjectStore, lexicon: StoredLexicon, news: RebuildHistory): Promise<void> {
  if (await lexicon.exists()) await putRecord(store, keyOf(lexicon), { ...(await historyOf(store, lexicon)), ...news });
}
