import { FocusIndex } from "../../../anagram/focus-index.js";
import { packWords } from "../../../anagram/packed-words.js";
import { IntList } from "../../../collections/int-list.js";
import { FallingCounts } from "../falling-counts.js";
import type { Spelling } from "../spelling.js";
import type { Vocabulary } from "../vocabulary.js";

/**
 * By distance. The further a typo is, the longer and more frequent its word must be for the two to be told
 * from different words. Each distance has its own index, so that the costly ones stay small.
 */
const TIERS = [
  { shortest: 2, leastCount: 2, mostWords: Number.POSITIVE_INFINITY, leastRatio: 2, candidates: 10 },
  { shortest: 5, leastCount: 5, mostWords: 50_000, leastRatio: 4, candidates: 4 },
  { shortest: 9, leastCount: 15, mostWords: 25_000, leastRatio: 15, candidates: 2 },
];
const MOST_PER_KEY = 12;

interface Tier {
  members: Int32Array;
  counts: FallingCounts;
  index: FocusIndex;
}

/** Retrieves the focus words that a type could be a typo of. */
export class Neighbourhood {
  /** The last search's candidates: most frequent first. */
  readonly words = new IntList();
  /** The distance within which each word of the vocabulary is found; 0 if it is no focus word. */
  readonly reach: Int8Array;
  private readonly tiers: Tier[] = [];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly maxDistance: number,
  ) {
    this.reach = new Int8Array(vocabulary.size);
    TIERS.slice(0, maxDistance).forEach(({ shortest, leastCount, mostWords }, tier) => {
      const frequent = Math.min(mostWords, vocabulary.countingAtLeast(leastCount));
      for (let word = 0; word < frequent; word++)
        if (vocabulary.lengthOf(word) >= shortest) this.reach[word] = tier + 1;
    });
  }

  /** Finds the candidates at this distance from a stretch of the spelling that is seen `count` times. */
  search({ codes, length }: Spelling, count: number, distance: number, from = 0, to = length): void {
    const { words } = this;
    words.length = 0;
    const { shortest, leastRatio, candidates } = TIERS[distance - 1];
    if (distance > this.maxDistance || to - from < shortest - 1) return;
    this.tiers[distance - 1] ??= this.build(distance);
    const { members, counts, index } = this.tiers[distance - 1];
    const among = counts.atLeast(count * leastRatio);
    if (among === 0) return;
    index.search(codes, from, to, among);
    for (let i = 0; i < index.found.length; i++) {
      if (index.distances.items[i] !== distance) continue;
      const word = members[index.found.items[i]];
      let at = words.length;
      for (words.push(word); at > 0 && words.items[at - 1] > word; at--) words.items[at] = words.items[at - 1];
      words.items[at] = word;
    }
    words.length = Math.min(words.length, candidates);
  }

  private build(distance: number): Tier {
    const { vocabulary } = this;
    const members: number[] = [];
    for (let word = 0; word < vocabulary.size; word++) if (this.reach[word] >= distance) members.push(word);
    const packed = packWords(members.map((word) => vocabulary.state.words[word]));
    return {
      members: new Int32Array(members),
      counts: new FallingCounts(new Float32Array(members).map((word) => vocabulary.counts[word])),
      index: new FocusIndex(packed, distance, MOST_PER_KEY),
    };
  }
}
