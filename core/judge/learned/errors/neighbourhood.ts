import { FocusIndex } from "../../../anagram/focus-index.js";
import { type FocusTables, focusTables } from "../../../anagram/focus-tables.js";
import { IntList } from "../../../collections/int-list.js";
import type { Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";

const { tiers: TIERS, mostPerKey } = TUNING.retrieval;

/** The words that are found at this distance, of those numbered below `among`. */
export function focusWords(vocabulary: Vocabulary, distance: number, among = vocabulary.size): Int32Array {
  const { shortest, leastCount, mostWords } = TIERS[distance - 1];
  const frequent = Math.min(among, mostWords, vocabulary.countingAtLeast(leastCount));
  const words = new IntList();
  for (let word = 0; word < frequent; word++) if (vocabulary.lengthOf(word) >= shortest) words.push(word);
  return words.toArray();
}

export const tierOf = (vocabulary: Vocabulary, distance: number, among?: number): FocusTables =>
  focusTables(vocabulary.packed, distance, focusWords(vocabulary, distance, among));

/** Retrieves the focus words that a type could be a typo of. Each distance has its own index, so that the costly ones stay small. */
export class Neighbourhood {
  /** The last search's candidates: most frequent first. */
  readonly words = new IntList();
  private readonly indexes: FocusIndex[];

  /** @param tiers by distance, from 1 */
  constructor(
    private readonly vocabulary: Vocabulary,
    readonly tiers: Record<number, FocusTables>,
  ) {
    this.indexes = Object.values(tiers).map((tier, at) => new FocusIndex(vocabulary.packed, at + 1, mostPerKey, tier));
  }

  /** The greatest distance that is searched. */
  get reach(): number {
    return this.indexes.length;
  }

  /** Finds the candidates at this distance from a stretch of the spelling that is seen `count` times. */
  search({ codes, length }: Spelling, count: number, distance: number, from = 0, to = length): void {
    const { words } = this;
    words.length = 0;
    const { shortest, leastRatio, candidates } = TIERS[distance - 1];
    if (distance > this.reach || to - from < shortest - 1) return;
    const among = this.vocabulary.countingAtLeast(count * leastRatio);
    if (among === 0) return;
    const index = this.indexes[distance - 1];
    index.search(codes, from, to, among);
    for (let i = 0; i < index.found.length; i++) {
      if (index.distances.items[i] !== distance) continue;
      const word = index.found.items[i];
      let at = words.length;
      for (words.push(word); at > 0 && words.items[at - 1] > word; at--) words.items[at] = words.items[at - 1];
      words.items[at] = word;
    }
    words.length = Math.min(words.length, candidates);
  }
}
