import { LIMITS } from "../../limits.js";
import { writeCodePoints } from "../../words.js";

/** Room for the longest judged word, a few edits, and two UTF-16 units to each code point. */
export const ROOM = 2 * LIMITS.judgedLength + 16;
const BASES = [0x01000193, 0x5bd1e995 | 0];
const [FIRST_POWERS, SECOND_POWERS] = BASES.map((base) => {
  const powers = new Int32Array(ROOM + 1).fill(1);
  for (let i = 1; i <= ROOM; i++) powers[i] = Math.imul(powers[i - 1], base);
  return powers;
});

export const HYPHEN = 0x2d;
export const isApostrophe = (code: number): boolean => code === 0x27 || code === 0x2019;

/** A word's code points, with two polynomial hashes that name any stretch of it, or a join of stretches, at once. */
export class Spelling {
  readonly codes = new Int32Array(ROOM);
  length = 0;
  private readonly firstSums = new Int32Array(ROOM + 1);
  private readonly secondSums = new Int32Array(ROOM + 1);

  set(word: string): this {
    this.length = writeCodePoints(word, this.codes);
    return this.hash();
  }

  setCodes(codes: Int32Array, from: number, to: number): this {
    this.length = to - from;
    for (let i = 0; i < this.length; i++) this.codes[i] = codes[from + i];
    return this.hash();
  }

  private hash(): this {
    const { codes, firstSums, secondSums } = this;
    for (let i = 0; i < this.length; i++) {
      firstSums[i + 1] = Math.imul(firstSums[i], FIRST_POWERS[1]) + codes[i];
      secondSums[i + 1] = Math.imul(secondSums[i], SECOND_POWERS[1]) + codes[i];
    }
    return this;
  }

  firstHash(from: number, to: number): number {
    return (this.firstSums[to] - Math.imul(this.firstSums[from], FIRST_POWERS[to - from])) | 0;
  }

  secondHash(from: number, to: number): number {
    return (this.secondSums[to] - Math.imul(this.secondSums[from], SECOND_POWERS[to - from])) | 0;
  }

  slice(from: number, to = this.length): string {
    return String.fromCodePoint(...this.codes.subarray(from, to));
  }
}

export const joinFirstHashes = (left: number, right: number, rightLength: number): number =>
  (Math.imul(left, FIRST_POWERS[rightLength]) + right) | 0;
export const joinSecondHashes = (left: number, right: number, rightLength: number): number =>
  (Math.imul(left, SECOND_POWERS[rightLength]) + right) | 0;

const WORD = /^[\p{L}\d](?:[\p{L}\p{M}\d]|\u200c|\u200d|['’·׳״-][\p{L}\d])*$/u;

/** Letters, with inner apostrophes and hyphens and at most a few misread as digits. Anything else is an identifier. */
export function isJudged(word: string): boolean {
  if (word.length > LIMITS.judgedLength || !WORD.test(word)) return false;
  return !/\d/.test(word) || (word.replace(/\D/g, "").length * 3 <= word.length && !/\d\d$|^\d\d|-\d|\d-/.test(word));
}
