import { FocusIndex } from "../../../anagram/focus-index.js";
import { packWords } from "../../../anagram/packed-words.js";
import { IntList } from "../../../collections/int-list.js";
import { FallingCounts } from "../falling-counts.js";
import type { NeighbourhoodState, TierState } from "../model.js";
import type { Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";

const { tiers: TIERS, mostPerKey } = TUNING.retrieval;

interface Tier {
  members: Int32Array;
  counts: FallingCounts;
  index: FocusIndex;
}

function tierOf(vocabulary: Vocabulary, reach: Int8Array, distance: number): TierState {
  const members = Int32Array.from(reach.keys()).filter((word) => reach[word] >= distance);
  const words = packWords(Array.from(members, (word) => vocabulary.wordAt(word)));
  const counts = new Float32Array(members).map((word) => vocabulary.counts[word]);
  return { members, counts, ...words, ...new FocusIndex(words, distance).tables };
}

function indexFocusWords(vocabulary: Vocabulary, maxDistance: number): NeighbourhoodState {
  const reach = new Int8Array(vocabulary.size);
  const used = TIERS.slice(0, maxDistance);
  used.forEach(({ shortest, leastCount, mostWords }, tier) => {
    const frequent = Math.min(mostWords, vocabulary.countingAtLeast(leastCount));
    for (let word = 0; word < frequent; word++) if (vocabulary.lengthOf(word) >= shortest) reach[word] = tier + 1;
  });
  return { reach, tiers: Object.fromEntries(used.map((_, tier) => [tier + 1, tierOf(vocabulary, reach, tier + 1)])) };
}

/** Retrieves the focus words that a type could be a typo of. Each distance has its own index, so that the costly ones stay small. */
export class Neighbourhood {
  /** The last search's candidates: most frequent first. */
  readonly words = new IntList();
  readonly reach: Int8Array;
  private readonly tiers: Tier[];

  constructor(
    vocabulary: Vocabulary,
    maxDistance: number,
    readonly state = indexFocusWords(vocabulary, maxDistance),
  ) {
    this.reach = state.reach;
    this.tiers = Object.values(state.tiers).map((tier, at) => ({
      members: tier.members,
      counts: new FallingCounts(tier.counts),
      index: new FocusIndex(tier, at + 1, mostPerKey, tier),
    }));
  }

  /** Finds the candidates at this distance from a stretch of the spelling that is seen `count` times. */
  search({ codes, length }: Spelling, count: number, distance: number, from = 0, to = length): void {
    const { words } = this;
    words.length = 0;
    const { shortest, leastRatio, candidates } = TIERS[distance - 1];
    if (distance > this.tiers.length || to - from < shortest - 1) return;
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
}
