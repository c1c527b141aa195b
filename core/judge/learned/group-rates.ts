import { extendHash, hashCodes } from "../../collections/hash.js";
import { KeyIds } from "../../collections/key-ids.js";
import { countClass } from "./count-tables.js";
import { TUNING } from "./tuning.js";
import type { Vocabulary } from "./vocabulary.js";

const ENDING_LENGTH = 3;
const LONGEST_LENGTH_CLASS = 12;

function sumOf(values: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

const byVocabulary = new WeakMap<Vocabulary, GroupRates>();

/**
 * How many compounds or typos a word is expected to have, from the record of words like it:
 * those of its count, its length and its last letters. Each grouping corrects what the earlier ones expect.
 */
export class GroupRates {
  private readonly groupings: { groupOf: Int32Array; groups: number }[];

  /** Only fitting needs one, and its causes share it. */
  static of(vocabulary: Vocabulary): GroupRates {
    const rates = byVocabulary.get(vocabulary) ?? new GroupRates(vocabulary);
    byVocabulary.set(vocabulary, rates);
    return rates;
  }

  private constructor(vocabulary: Vocabulary) {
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
  }

  /** @param invites how many uses each word invites, relative to the others, before anything is learned */
  expected(uses: Float32Array, invites: Float32Array): Float32Array {
    const expected = new Float32Array(uses.length);
    const mean = sumOf(uses) / (sumOf(invites) + 1);
    for (let word = 0; word < expected.length; word++) expected[word] = mean * invites[word] + 1e-9;
    for (const { groupOf, groups } of this.groupings) {
      const seen = new Float64Array(groups).fill(TUNING.priors.group);
      const foreseen = new Float64Array(groups).fill(TUNING.priors.group);
      for (let word = 0; word < expected.length; word++) {
        seen[groupOf[word]] += uses[word];
        foreseen[groupOf[word]] += expected[word];
      }
      for (let group = 0; group < groups; group++) seen[group] /= foreseen[group];
      for (let word = 0; word < expected.length; word++) expected[word] *= seen[groupOf[word]];
    }
    return expected;
  }
}

/** The mean of a gamma prior with this expectation, after this many uses. */
export function rateAfter(uses: number, expected: number, strength: number): number {
  return (Math.max(0, uses) + strength) / (1 + strength / expected);
}
