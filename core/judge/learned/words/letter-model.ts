import { EMPTY_HASH, extendHash } from "../../../collections/hash.js";
import { KeyTable } from "../../../collections/key-table.js";
import { EDGE } from "../errors/alignment.js";
import type { LettersState } from "../model.js";
import { ROOM } from "../spelling.js";
import { TUNING } from "../tuning.js";

const ORDER = TUNING.letters.order;

/**
 * Names the grams of a word. For each character and the word's end, a row of ORDER hashes: of the grams of one,
 * two and more characters that end there.
 */
export function hashGrams(codes: Int32Array, from: number, to: number, hashes: Int32Array): void {
  for (let end = from, slot = 0; end <= to; end++) {
    for (let at = end, hash = EMPTY_HASH; at > end - ORDER; at--) {
      hash = extendHash(hash, at < from || at === to ? EDGE : codes[at]);
      hashes[slot++] = hash;
    }
  }
}

/**
 * A character n-gram model of words, ready for use. Backing off is folded into one factor for each gram (Heafield
 * et al. 2012), so a word's probability is the product of those of the longest known grams at its places.
 */
export class LetterModel {
  private readonly factors: KeyTable;
  private readonly hashes = new Int32Array(ROOM * ORDER);
  private readonly longest = new Float32Array(ROOM);

  constructor(private readonly state: LettersState) {
    this.factors = new KeyTable(state.factors);
  }

  probability(codes: Int32Array, from: number, to: number): number {
    const { factors, hashes, longest } = this;
    hashGrams(codes, from, to, hashes);
    const places = to - from + 1;
    factors.getEach(hashes, ORDER - 1, ORDER, places, longest);
    let product = this.state.start;
    for (let place = 0, length = ORDER; place < places; place++) {
      // A known gram is at most one longer than the one before it.
      let factor = longest[place];
      length = factor > 0 ? ORDER : Math.min(length + 2, ORDER);
      while (factor === 0 && --length > 0) factor = factors.get(hashes[place * ORDER + length - 1]);
      product *= factor === 0 ? this.state.unknown : factor;
    }
    return product;
  }
}
