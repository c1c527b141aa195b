import { compareWords } from "../../core/words.js";
import type { Decision } from "../../pipeline/run/decisions.js";
import { inOrder } from "../../pipeline/threads/thread-pool.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { listSorted } from "../../storage/objects.js";
import { findRecord, newId, now, putRecord } from "./record.js";

export type Verdict = Decision | { word: string; verdict: "undo" };
export type StoredDecision = Decision & { time: string };
type Entry = Verdict & { time: string };

/**
 * The review decisions on a job or a lexicon. Each is an object that is never changed, so reviewers cannot
 * overwrite each other; of several on one word, the last counts.
 */
export class DecisionLog {
  private readonly entries = new Map<string, Entry | undefined>();

  /** @param owner the prefix of the job or the lexicon */
  constructor(
    private readonly store: ObjectStore,
    private readonly owner: string,
  ) {}

  add(verdict: Verdict): Promise<void> {
    return putRecord(this.store, `${this.owner}decisions/${newId()}.json`, { ...verdict, time: now() });
  }

  /** The decisions that stand, in the order of their words. */
  async current(): Promise<StoredDecision[]> {
    const keys = (await listSorted(this.store, `${this.owner}decisions/`)).map(({ key }) => key);
    const read = async (key: string): Promise<[string, Entry | undefined]> => [key, await findRecord(this.store, key)];
    const unread = keys.filter((key) => !this.entries.has(key));
    for await (const [key, entry] of inOrder(unread, 16, read)) this.entries.set(key, entry);

    const standing = new Map<string, StoredDecision>();
    for (const entry of keys.flatMap((key) => this.entries.get(key) ?? [])) {
      if (entry.verdict === "undo") standing.delete(entry.word);
      else standing.set(entry.word, entry);
    }
    return [...standing.values()].sort((a, b) => compareWords(a.word, b.word));
  }
}
