import { compareWords } from "../../core/words.js";
import { inOrder } from "../../pipeline/in-order.js";
import type { Decision } from "../../pipeline/run/decisions.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { listSorted } from "../../storage/objects.js";
import { passOverDamage } from "./damage.js";
import { findRecord, newId, now, putRecord } from "./record.js";

export type Verdict = Decision | { word: string; verdict: "undo" };
/** `group` is the id of the group that it was made in. */
export type StoredDecision = Decision & { time: string; group?: string };

/** A group is one object, so that it is decided, and taken back, whole or not at all. */
type Entry = (Verdict | { group: string; decisions: Decision[] } | { withdrawn: string }) & { time: string };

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
    return this.put(verdict);
  }

  /** Returns the group's id. */
  async addGroup(decisions: Decision[]): Promise<string> {
    const group = newId();
    await this.put({ group, decisions });
    return group;
  }

  /** As if the group had never been decided: what was decided on its words before or since stands. */
  withdraw(group: string): Promise<void> {
    return this.put({ withdrawn: group });
  }

  /** The decisions that stand, in the order of their words. */
  async current(): Promise<StoredDecision[]> {
    const entries = await this.read();
    const withdrawn = new Set(entries.flatMap((entry) => ("withdrawn" in entry ? entry.withdrawn : [])));
    const standing = new Map<string, StoredDecision>();
    for (const entry of entries) {
      if ("withdrawn" in entry) continue;
      if ("group" in entry) {
        const { group, time, decisions } = entry;
        if (!withdrawn.has(group)) for (const each of decisions) standing.set(each.word, { ...each, time, group });
      } else if (entry.verdict === "undo") standing.delete(entry.word);
      else standing.set(entry.word, entry);
    }
    return [...standing.values()].sort((a, b) => compareWords(a.word, b.word));
  }

  private put(entry: object): Promise<void> {
    return putRecord(this.store, `${this.owner}decisions/${newId()}.json`, { ...entry, time: now() });
  }

  private async read(): Promise<Entry[]> {
    const keys = (await listSorted(this.store, `${this.owner}decisions/`)).map(({ key }) => key);
    const read = async (key: string): Promise<[string, Entry | undefined]> => [
      key,
      await findRecord<Entry>(this.store, key).catch(passOverDamage),
    ];
    const unread = keys.filter((key) => !this.entries.get(key));
    for await (const [key, entry] of inOrder(unread, 16, read)) this.entries.set(key, entry);
    return keys.flatMap((key) => this.entries.get(key) ?? []);
  }
}
