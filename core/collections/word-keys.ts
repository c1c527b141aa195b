import { wordId } from "../anagram/anagram-key.js";
import { hashWord } from "./hash.js";

/** A 53-bit name for a case-folded word. It starts with the word's id, so a shard's keys all precede the next one's. */
export const keyOfWord = (word: string): number => (wordId(word) >>> 0) * 2 ** 21 + (hashWord(word) >>> 11);

/** A set of words in 8 bytes each. */
export class WordKeys {
  /** @param keys ascending */
  constructor(readonly keys: Float64Array) {}

  static of(words: Iterable<string>): WordKeys {
    return new WordKeys(Float64Array.from(new Set(words), keyOfWord).sort());
  }

  has(word: string): boolean {
    return this.indexOf(keyOfWord(word)) >= 0;
  }

  /** The key's first place, or -1. */
  indexOf(key: number): number {
    const { keys } = this;
    let low = 0;
    for (let high = keys.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return keys[low] === key ? low : -1;
  }
}
