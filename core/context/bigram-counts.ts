import type { WordId } from "../anagram/anagram-key.js";
import { bitsFor } from "../collections/hash.js";

/** Stands for punctuation, a line's edge, or anything else that is not a word. */
export const BOUNDARY: WordId = 0;

/** Bigrams as a flat run of (left id, right id, count). */
export type BigramRows = Int32Array;
export const BIGRAM_WIDTH = 3;

const LARGEST_COUNT = 2 ** 31 - 1;

/** An open-addressed table from two word ids to a count. */
export class BigramCounts {
  size = 0;
  private slots: Int32Array;
  private bits: number;

  constructor(expected = 1024) {
    this.bits = bitsFor(expected * 1.4);
    this.slots = new Int32Array(BIGRAM_WIDTH << this.bits);
  }

  static of(rows: BigramRows): BigramCounts {
    const counts = new BigramCounts(rows.length / BIGRAM_WIDTH);
    counts.addAll(rows);
    return counts;
  }

  get(left: WordId, right: WordId): number {
    return this.slots[this.slotOf(left, right) + 2];
  }

  add(left: WordId, right: WordId, count: number): void {
    const slot = this.slotOf(left, right);
    const before = this.slots[slot + 2];
    this.slots[slot + 2] = Math.min(before + count, LARGEST_COUNT);
    if (before !== 0) return;
    this.slots[slot] = left;
    this.slots[slot + 1] = right;
    if (++this.size > 0.72 * (1 << this.bits)) this.double();
  }

  addAll(rows: BigramRows): void {
    for (let at = 0; at < rows.length; at += BIGRAM_WIDTH)
      if (rows[at + 2] !== 0) this.add(rows[at], rows[at + 1], rows[at + 2]);
  }

  forEach(visit: (left: WordId, right: WordId, count: number) => void): void {
    const slots = this.slots;
    for (let at = 0; at < slots.length; at += BIGRAM_WIDTH)
      if (slots[at + 2] !== 0) visit(slots[at], slots[at + 1], slots[at + 2]);
  }

  /** The rows whose left word passes the test, ordered by unsigned left id, then right id. */
  sortedRows(keepLeft: (left: WordId) => boolean): BigramRows {
    const keys = new BigUint64Array(this.size);
    const halves = new Int32Array(keys.buffer);
    let size = 0;
    this.forEach((left, right) => {
      if (!keepLeft(left)) return;
      halves[2 * size] = right;
      halves[2 * size++ + 1] = left;
    });
    keys.subarray(0, size).sort();
    const rows = new Int32Array(BIGRAM_WIDTH * size);
    for (let i = 0, at = 0; i < size; i++, at += BIGRAM_WIDTH) {
      rows[at] = halves[2 * i + 1];
      rows[at + 1] = halves[2 * i];
      rows[at + 2] = this.get(rows[at], rows[at + 1]);
    }
    return rows;
  }

  /** The size is part of the hash, so that rows in the order of one table do not crowd a smaller one. */
  private slotOf(left: WordId, right: WordId): number {
    const slots = this.slots;
    const hash = Math.imul(Math.imul(left, 0x9e3779b1) ^ right ^ this.bits, 0x85ebca6b);
    let at = (Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35) >>> (32 - this.bits)) * BIGRAM_WIDTH;
    while (slots[at + 2] !== 0 && (slots[at] !== left || slots[at + 1] !== right)) {
      at += BIGRAM_WIDTH;
      if (at === slots.length) at = 0;
    }
    return at;
  }

  private double(): void {
    const rows = this.slots;
    this.slots = new Int32Array(BIGRAM_WIDTH << ++this.bits);
    this.size = 0;
    this.addAll(rows);
  }
}
