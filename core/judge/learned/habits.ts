import { extendHash, hashCodes } from "../../collections/hash.js";
import { KeyIds } from "../../collections/key-ids.js";
import { countClass } from "./shares.js";
import type { Vocabulary } from "./vocabulary.js";

const ENDING_LENGTH = 3;
const LONGEST_LENGTH_CLASS = 12;
/** Imagined uses that hold each group's factor to 1. */
const GROUP_PRIOR = 2;

/**
 * How many compounds or typos a word is expected to have, from the record of words like it:
 * those of its count, its length and its last letters. Each grouping corrects what the earlier ones expect.
 */
export class Habits {
  readonly expected: Float32Array;
  private readonly groupings: { groupOf: Int32Array; groups: number }[];

  constructor(vocabulary: Vocabulary) {
    const { codes, starts } = vocabulary.packed;
    const ending = (length: number) => (word: number) =>
      hashCodes(codes, Math.max(starts[word], starts[word + 1] - length), starts[word + 1]);
    const keys = [
      (word: number): number => countClass(vocabulary.counts[word]) >> 1,
      (word: number): number =>
        extendHash(Math.min(LONGEST_LENGTH_CLASS, vocabulary.lengthOf(word)), vocabulary.state.capitals[word] << 8),
      ...Array.from({ length: ENDING_LENGTH }, (_, shorter) => ending(shorter + 1)),
    ];
    this.groupings = keys.map((keyOf) => {
      const ids = new KeyIds();
      const groupOf = new Int32Array(vocabulary.size);
      for (let word = 0; word < vocabulary.size; word++) groupOf[word] = ids.add(keyOf(word));
      return { groupOf, groups: ids.size };
    });
    this.expected = new Float32Array(vocabulary.size);
  }

  /** @param invites how many uses each word invites, relative to the others, before anything is learned */
  fit(uses: Float32Array, invites: Float32Array): void {
    const { expected } = this;
    const mean = uses.reduce((sum, used) => sum + used, 0) / (invites.reduce((sum, each) => sum + each, 0) + 1);
    for (let word = 0; word < expected.length; word++) expected[word] = mean * invites[word] + 1e-9;
    for (const { groupOf, groups } of this.groupings) {
      const seen = new Float64Array(groups).fill(GROUP_PRIOR);
      const foreseen = new Float64Array(groups).fill(GROUP_PRIOR);
      for (let word = 0; word < expected.length; word++) {
        seen[groupOf[word]] += uses[word];
        foreseen[groupOf[word]] += expected[word];
      }
      for (let word = 0; word < expected.length; word++)
        expected[word] *= seen[groupOf[word]] / foreseen[groupOf[word]];
    }
  }
}

/** The mean of a gamma prior with this expectation, after this many uses. */
export function habitAfter(uses: number, expected: number, strength: number): number {
  return (Math.max(0, uses) + strength) / (1 + strength / expected);
}
