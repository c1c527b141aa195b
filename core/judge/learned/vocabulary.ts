import { type PackedWords, packWords } from "../../anagram/packed-words.js";
import { BitFilter } from "../../collections/bit-filter.js";
import { bitsFor, mix } from "../../collections/hash.js";
import { FallingCounts } from "./falling-counts.js";
import { Spelling } from "./spelling.js";
import { TUNING } from "./tuning.js";

/** The words that the model knows, most frequent first. A word's place here is its number. */
export interface VocabularyState {
  words: string[];
  /** In units of the list's lowest usual count, background included. */
  counts: Float32Array;
  /** As the input has them. */
  inputCounts: Float64Array;
  capitals: Uint8Array;
  /** How many types of the list each word stands for: more than 1 if it was sampled. */
  represents: Float32Array;
  /** The probability that each is a word in its own right. */
  genuine: Float32Array;
  tokens: number;
}

export const NO_WORD = -1;

export class Vocabulary {
  readonly size: number;
  readonly packed: PackedWords;
  readonly counts: Float32Array;
  readonly genuine: Float32Array;
  /** How many typos each word invites: its count to TUNING.countPower. */
  readonly exposure: Float32Array;
  private readonly falling: FallingCounts;
  private readonly filter: BitFilter;
  /** Two hashes and the word's number + 1. */
  private readonly slots: Int32Array;
  private readonly mask: number;
  private readonly scratch = new Spelling();

  constructor(readonly state: VocabularyState) {
    this.size = state.words.length;
    this.packed = packWords(state.words);
    this.counts = state.counts;
    this.falling = new FallingCounts(state.counts);
    this.genuine = state.genuine;
    this.exposure = state.counts.map((count) => count ** TUNING.countPower);
    this.filter = new BitFilter(this.size, 10);
    this.mask = (1 << bitsFor(this.size * 1.5)) - 1;
    this.slots = new Int32Array(3 * (this.mask + 1));
    for (let word = 0; word < this.size; word++) {
      const spelling = this.scratch.set(state.words[word]);
      const first = spelling.firstHash(0, spelling.length);
      const second = spelling.secondHash(0, spelling.length);
      const slot = this.slotOf(first, second);
      this.filter.add(mix(first));
      this.slots[slot] = first;
      this.slots[slot + 1] = second;
      this.slots[slot + 2] = word + 1;
    }
  }

  findHashed(first: number, second: number): number {
    return this.filter.mayHave(mix(first)) ? this.slots[this.slotOf(first, second) + 2] - 1 : NO_WORD;
  }

  findPart(spelling: Spelling, from: number, to: number): number {
    return this.findHashed(spelling.firstHash(from, to), spelling.secondHash(from, to));
  }

  find(word: string): number {
    return this.findPart(this.scratch.set(word), 0, this.scratch.length);
  }

  lengthOf(word: number): number {
    return this.packed.starts[word + 1] - this.packed.starts[word];
  }

  firstCode(word: number): number {
    return this.packed.codes[this.packed.starts[word]];
  }

  lastCode(word: number): number {
    return this.packed.codes[this.packed.starts[word + 1] - 1];
  }

  /** How many words are seen at least this often. */
  countingAtLeast(count: number): number {
    return this.falling.atLeast(count);
  }

  private slotOf(first: number, second: number): number {
    const { slots, mask } = this;
    let at = mix(second) & mask;
    while (slots[3 * at + 2] !== 0 && (slots[3 * at] !== first || slots[3 * at + 1] !== second)) at = (at + 1) & mask;
    return 3 * at;
  }
}
