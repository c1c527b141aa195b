import { FocusIndex } from "../anagram/focus-index.js";
import { packWords } from "../anagram/packed-words.js";
import { hashWord } from "../collections/hash.js";
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { compareWords } from "../words.js";

const SAMPLED = 100_000;
const PROBES = 200;
const SHORTEST = 8;
const LEAST_IN_SAMPLE = 3;
const CROWDED_SHARE = 0.8;

/**
 * Tells a generated list, such as codes or permutations, from words. In any language many long words stand
 * nearly alone. Where none does, each type passes for a typo of dozens of others, slowly and to no purpose.
 */
export class Crowding {
  private readonly share: number;
  /** Adding these alone gives the same verdict as adding all words. */
  readonly sample: string[] = [];
  private readonly probes: string[] = [];

  constructor(types: number) {
    this.share = types > LIMITS.crowdedTypes ? SAMPLED / types : 0;
  }

  add(word: string): void {
    if (this.share === 0 || word.length < SHORTEST || word.length > LIMITS.judgedLength) return;
    const place = (hashWord(word) >>> 0) / 2 ** 32 / this.share;
    if (place < 1) this.sample.push(word);
    if (place < PROBES / SAMPLED) this.probes.push(word);
  }

  refuseIfCrowded(name: string): void {
    const { sample, probes } = this;
    if (sample.length < SAMPLED / 2) return;
    const index = new FocusIndex(packWords(probes), 2);
    const { codes, starts } = packWords(sample);
    // Each probe finds itself too.
    const neighbours = new Int32Array(probes.length).fill(-1);
    for (let word = 0; word < sample.length; word++) {
      index.search(codes, starts[word], starts[word + 1]);
      for (let i = 0; i < index.found.length; i++) neighbours[index.found.items[i]]++;
    }
    const least = Math.max(LEAST_IN_SAMPLE, LIMITS.crowdedNeighbours * this.share);
    const crowded = probes.filter((_, probe) => neighbours[probe] >= least).sort(compareWords);
    if (crowded.length <= CROWDED_SHARE * probes.length) return;
    throw new InputError(
      `${name}: most types, such as ${quoted(crowded[0])}, lie within two edits of ${LIMITS.crowdedNeighbours} or more others, as codes do and words do not. Take those out of the input.`,
    );
  }
}
