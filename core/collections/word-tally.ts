import { type CountedWord, compareWords } from "../words.js";
import { hashWord } from "./hash.js";
import { grown } from "./int-list.js";

const SURROGATE = /[\ud800-\udfff]/;

/** Numbers words in order of arrival and sums a count for each. Several times quicker than a Map on new strings. */
export class WordTally {
  readonly words: string[] = [];
  counts = new Float64Array(1024);
  /** Pairs of hash and id + 1; an id of 0 marks a free slot. */
  private slots = new Int32Array(4096);

  /** Returns the word's id. */
  add(word: string, count: number): number {
    const hash = hashWord(word);
    const { slots, words } = this;
    let slot = (hash << 1) & (slots.length - 1);
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || words[slots[slot + 1] - 1] !== word))
      slot = (slot + 2) & (slots.length - 1);
    if (slots[slot + 1] === 0) {
      slots[slot] = hash;
      slots[slot + 1] = words.push(word);
      this.counts = grown(this.counts, words.length);
    }
    const id = slots[slot + 1] - 1;
    this.counts[id] += count;
    if (words.length * 3 > slots.length) this.enlarge();
    return id;
  }

  /** The words by falling count, then by code point. */
  sortedRows(): CountedWord[] {
    const byCount = new Map<number, string[]>();
    this.words.forEach((word, id) => {
      if (!byCount.get(this.counts[id])?.push(word)) byCount.set(this.counts[id], [word]);
    });
    const rows: CountedWord[] = [];
    for (const [count, words] of [...byCount].sort((a, b) => b[0] - a[0])) {
      // The built-in order is much quicker, and differs only for surrogates; a second sort of sorted words is cheap.
      if (words.sort().some((word) => SURROGATE.test(word))) words.sort(compareWords);
      for (const word of words) rows.push({ word, count });
    }
    return rows;
  }

  private enlarge(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & (slots.length - 1);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
