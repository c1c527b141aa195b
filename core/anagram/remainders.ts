import { mix } from "../collections/hash.js";
import { anagramValue } from "./anagram-key.js";

export const MAX_DISTANCE = 3;

/** The most leading characters that can be keyed, which bounds the remainders of a very long word. */
export const KEYED_LENGTH = 24;
export const MOST_REMAINDERS = KEYED_LENGTH ** MAX_DISTANCE / 4;
const PLACE_WEIGHTS = Int32Array.from({ length: KEYED_LENGTH + MAX_DISTANCE }, (_, place) => mix(place + 1) | 1);

/**
 * What is left of a word when up to k characters are taken out. Two words within distance k share a
 * remainder, and so do their first `keyedLength` characters. Each remainder has an anagram key, found by
 * subtraction, and an order print: the same sum with each character weighted by its place.
 */
export class Remainders {
  readonly keys = new Int32Array(MOST_REMAINDERS);
  readonly prints = new Int32Array(MOST_REMAINDERS);
  count = 0;

  private readonly letters = new Int32Array(KEYED_LENGTH);
  private readonly spreads = new Int32Array(KEYED_LENGTH);
  private readonly values = new Int32Array(KEYED_LENGTH);
  /** In row t: how the print changes when this character goes, after t earlier ones. The rest move one place left. */
  private readonly steps = new Int32Array(KEYED_LENGTH * MAX_DISTANCE);

  constructor(private readonly keyedLength: number) {}

  compute(codes: Int32Array, from: number, to: number, depth: number): void {
    const { letters, spreads, values, steps, keys, prints } = this;
    const length = Math.min(to - from, this.keyedLength);
    let key = 0;
    let print = 0;
    for (let i = length - 1; i >= 0; i--) {
      letters[i] = codes[from + i];
      values[i] = anagramValue(letters[i]);
      key = (key + values[i]) | 0;
      spreads[i] = mix(letters[i] + 1);
      print = (print + Math.imul(spreads[i], PLACE_WEIGHTS[i + MAX_DISTANCE])) | 0;
    }
    for (let taken = 0; taken < depth; taken++) {
      let tailMoves = 0;
      for (let i = length - 1; i >= 0; i--) {
        const spread = spreads[i];
        const place = i + MAX_DISTANCE - taken;
        const term = Math.imul(spread, PLACE_WEIGHTS[place]);
        steps[taken * KEYED_LENGTH + i] = tailMoves - term;
        tailMoves = (tailMoves + Math.imul(spread, PLACE_WEIGHTS[place - 1]) - term) | 0;
      }
    }

    keys[0] = key;
    prints[0] = print;
    let count = 1;
    // Either of two equal neighbours leaves the same remainder, so only the first is taken out.
    for (let i = 0; i < length && depth > 0; i++) {
      if (i > 0 && letters[i] === letters[i - 1]) continue;
      const keyOfOne = (key - values[i]) | 0;
      const printOfOne = (print + steps[i]) | 0;
      keys[count] = keyOfOne;
      prints[count++] = printOfOne;
      for (let j = i + 1; j < length && depth > 1; j++) {
        if (j > i + 1 && letters[j] === letters[j - 1]) continue;
        const keyOfTwo = (keyOfOne - values[j]) | 0;
        const printOfTwo = (printOfOne + steps[KEYED_LENGTH + j]) | 0;
        keys[count] = keyOfTwo;
        prints[count++] = printOfTwo;
        for (let k = j + 1; k < length && depth > 2; k++) {
          keys[count] = keyOfTwo - values[k];
          prints[count++] = printOfTwo + steps[2 * KEYED_LENGTH + k];
        }
      }
    }
    this.count = count;
  }
}
