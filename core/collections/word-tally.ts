import { hashWord } from "./hash.js";
import { grown } from "./int-list.js";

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
