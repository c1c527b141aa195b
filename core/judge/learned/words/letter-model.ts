import { EMPTY_HASH, extendHash } from "../../../collections/hash.js";
import { grown, type IntList } from "../../../collections/int-list.js";
import { KeyIds } from "../../../collections/key-ids.js";
import type { LettersState } from "../model.js";
import { TUNING } from "../tuning.js";

const EDGE = 0;
const ROOT = 0;
/** A gram's fields: its count, and as a context the total and the number of what follows it. */
const COUNT = 0;
const TOTAL = 1;
const FOLLOWERS = 2;
const SHORTER = 3;
const WIDTH = 4;

/**
 * A character n-gram model of words, with interpolated Kneser-Ney smoothing over fractional counts.
 * A word is a path: for each character and its end, the longest known gram that ends there.
 */
export class LetterModel {
  private readonly order = TUNING.letters.order;
  private readonly ids: KeyIds;
  /** The fields of each gram side by side, so that it costs one cache line. SHORTER is the gram without its first character. */
  private grams: Float32Array = new Float32Array(WIDTH << 10);
  /** The gram without its last character. */
  private contexts = new Int32Array(1 << 10);
  private lengths: Uint8Array = new Uint8Array(1 << 10);
  private readonly start: number;
  private readonly hashes = new Int32Array(this.order + 1);
  private chain = new Int32Array(this.order + 1);
  private earlierChain = new Int32Array(this.order + 1);
  private readonly removed = new Float64Array(this.order + 1);

  constructor(expectedWords: number, stored?: LettersState) {
    this.ids = stored ? KeyIds.inSlots(stored.slots, stored.lengths.length) : new KeyIds(expectedWords * 2);
    if (stored) ({ grams: this.grams, lengths: this.lengths } = stored);
    else this.ids.add(EMPTY_HASH);
    let gram = ROOT;
    for (let length = 1, hash = EMPTY_HASH; length < this.order; length++) {
      hash = extendHash(hash, EDGE);
      gram = stored ? this.ids.find(hash) : this.create(hash, length, gram, gram);
    }
    this.start = gram;
  }

  get state(): LettersState {
    const { slots, size } = this.ids;
    return { slots, grams: this.grams.subarray(0, size * WIDTH), lengths: this.lengths.subarray(0, size) };
  }

  /** Appends the word's path. With `learn`, grams that are new are added; the counts come later, from `add`. */
  trace(codes: Int32Array, from: number, to: number, path: IntList, learn: boolean): void {
    const { order, hashes, ids } = this;
    let previous = this.start;
    for (let end = from; end <= to; end++) {
      for (let length = 1, hash = EMPTY_HASH; length <= order; length++) {
        const at = end - length + 1;
        hash = extendHash(hash, at < from || at === to ? EDGE : codes[at]);
        hashes[length] = hash;
      }
      let length = Math.min(order, this.lengths[previous] + 1);
      let gram = ids.find(hashes[length]);
      // A hash that names a gram of another length is a collision, and counts as unknown.
      while ((gram < 0 || this.lengths[gram] !== length) && length > 0)
        gram = --length > 0 ? ids.find(hashes[length]) : ROOT;
      while (learn && length < order && length <= this.lengths[previous] && ids.find(hashes[length + 1]) < 0) {
        length++;
        gram = this.create(hashes[length], length, gram, this.shortened(previous, length - 1));
      }
      path.push(gram);
      previous = gram;
    }
  }

  clear(): void {
    for (let at = 0; at < this.ids.size * WIDTH; at += WIDTH) this.grams.fill(0, at, at + SHORTER);
  }

  add(path: Int32Array, from: number, to: number, weight: number): void {
    for (let at = from; at < to; at++) this.grams[path[at] * WIDTH + COUNT] += weight;
  }

  /** Passes the counts down. A gram is created after its shorter form, so one backward sweep does it. */
  finish(): void {
    const { grams, contexts } = this;
    for (let gram = this.ids.size - 1; gram > ROOT; gram--) {
      const count = grams[gram * WIDTH + COUNT];
      const presence = Math.min(1, count);
      grams[grams[gram * WIDTH + SHORTER] * WIDTH + COUNT] += presence;
      grams[contexts[gram] * WIDTH + TOTAL] += count;
      grams[contexts[gram] * WIDTH + FOLLOWERS] += presence;
    }
  }

  /** The probability of the word, as if its own `weight` had never been added. */
  probability(path: Int32Array, from: number, to: number, weight: number): number {
    const { grams, order, removed } = this;
    const discount = TUNING.letters.discount;
    let product = 1;
    let contextLength = this.fillChain(this.start, this.earlierChain);
    for (let at = from; at < to; at++) {
      const { chain, earlierChain } = this;
      const known = this.fillChain(path[at], chain);
      removed[known] = weight;
      for (let length = known; length > 0; length--) {
        const count = grams[chain[length] + COUNT];
        removed[length - 1] = Math.min(1, count) - Math.min(1, Math.max(0, count - removed[length]));
      }
      let probability = TUNING.letters.unseen;
      for (let length = 1; length <= Math.min(order, contextLength + 1); length++) {
        const own = length <= known;
        const count = own ? Math.max(0, grams[chain[length] + COUNT] - removed[length]) : 0;
        const total = grams[earlierChain[length - 1] + TOTAL] - (own ? removed[length] : 0);
        const followers = grams[earlierChain[length - 1] + FOLLOWERS] - (own ? removed[length - 1] : 0);
        // Less than one whole word in a context says less than one whole word would.
        const spare = discount * Math.max(0, followers) + Math.max(0.01, 1 - total);
        const kept = count - discount * Math.min(1, count);
        probability = (kept + spare * probability) / (Math.max(0, total) + Math.max(0.01, 1 - total));
      }
      product *= probability;
      contextLength = known;
      this.chain = earlierChain;
      this.earlierChain = chain;
    }
    return product;
  }

  /** Fills `chain` with the offsets of the gram's endings, by length, and returns its length. */
  private fillChain(gram: number, chain: Int32Array): number {
    const length = this.lengths[gram];
    for (let at = length, offset = gram * WIDTH; at > 0; at--, offset = this.grams[offset + SHORTER] * WIDTH)
      chain[at] = offset;
    return length;
  }

  private shortened(gram: number, length: number): number {
    let shorter = gram;
    while (this.lengths[shorter] > length) shorter = this.grams[shorter * WIDTH + SHORTER];
    return shorter;
  }

  private create(hash: number, length: number, shorter: number, context: number): number {
    const gram = this.ids.add(hash);
    this.grams = grown(this.grams, (gram + 1) * WIDTH);
    this.contexts = grown(this.contexts, gram + 1);
    this.lengths = grown(this.lengths, gram + 1);
    this.grams[gram * WIDTH + SHORTER] = shorter;
    this.contexts[gram] = context;
    this.lengths[gram] = length;
    return gram;
  }
}
