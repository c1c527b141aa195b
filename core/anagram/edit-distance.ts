import { grown } from "../collections/int-list.js";
import { writeCodePoints } from "../words.js";

const WORD_BITS = 32;
export const CODE_POINTS = 0x110000;

/** Optimal string alignment distance (a swap of neighbours costs 1) from one word to many others. */
export class EditDistance {
  /** For each code point, the places where the word has it. Pages that no script touches take no memory. */
  private readonly places = new Int32Array(CODE_POINTS);
  private word = new Int32Array(WORD_BITS);
  private length = 0;
  private rows = new Int32Array(0);

  setWord(codes: Int32Array, from: number, to: number): void {
    for (let i = 0; i < this.length; i++) this.places[this.word[i]] = 0;
    this.length = to - from;
    this.word = grown(this.word, this.length);
    for (let i = 0; i < this.length; i++) {
      this.word[i] = codes[from + i];
      if (i < WORD_BITS) this.places[codes[from + i]] |= 1 << i;
    }
  }

  /** The distance if it is `limit` or less, or else some larger number. */
  to(codes: Int32Array, from: number, to: number, limit: number): number {
    const gap = Math.abs(to - from - this.length);
    if (gap > limit || this.length === 0) return gap;
    return this.length <= WORD_BITS ? this.bitParallel(codes, from, to) : this.banded(codes, from, to, limit);
  }

  /** Hyyrö's form of Myers' algorithm: a column of the table is two bit vectors, of +1 and -1 steps. */
  private bitParallel(codes: Int32Array, from: number, to: number): number {
    const places = this.places;
    const last = this.length - 1;
    let distance = this.length;
    let up = -1;
    let down = 0;
    let level = 0;
    let previousMatch = 0;
    for (let i = from; i < to; i++) {
      const match = places[codes[i]];
      const swap = ((~level & match) << 1) & previousMatch;
      level = ((((match & up) + up) | 0) ^ up) | match | down | swap;
      const rightUp = down | ~(level | up);
      const rightDown = level & up;
      distance += ((rightUp >>> last) & 1) - ((rightDown >>> last) & 1);
      const carried = (rightUp << 1) | 1;
      up = (rightDown << 1) | ~(level | carried);
      down = level & carried;
      previousMatch = match;
    }
    return distance;
  }

  /** The plain table, filled only within `limit` of its diagonal, in three rotating rows. */
  private banded(codes: Int32Array, from: number, to: number, limit: number): number {
    const { word, length } = this;
    const width = length + 2;
    this.rows = grown(this.rows, 3 * width);
    const rows = this.rows.fill(limit + 1, 0, 3 * width);
    for (let j = 0; j <= Math.min(limit, length); j++) rows[j] = j;
    for (let i = 1; i <= to - from; i++) {
      const row = (i % 3) * width;
      const above = ((i + 2) % 3) * width;
      const twoAbove = ((i + 1) % 3) * width;
      const first = Math.max(1, i - limit);
      const letter = codes[from + i - 1];
      rows[row + first - 1] = first === 1 ? i : limit + 1;
      for (let j = first; j <= Math.min(length, i + limit); j++) {
        const diagonal = rows[above + j - 1] + (letter === word[j - 1] ? 0 : 1);
        let best = Math.min(diagonal, rows[above + j] + 1, rows[row + j - 1] + 1);
        if (i > 1 && j > 1 && letter === word[j - 2] && codes[from + i - 2] === word[j - 1]) {
          best = Math.min(best, rows[twoAbove + j - 2] + 1);
        }
        rows[row + j] = best;
      }
    }
    return rows[((to - from) % 3) * width + length];
  }
}

let shared: EditDistance | undefined;
let scratch = new Int32Array(256);

/** The distance between two strings, for use outside hot loops. */
export function distanceBetween(a: string, b: string): number {
  shared ??= new EditDistance();
  scratch = grown(scratch, Math.max(a.length, b.length));
  shared.setWord(scratch, 0, writeCodePoints(a, scratch));
  return shared.to(scratch, 0, writeCodePoints(b, scratch), Math.max(a.length, b.length));
}
