import { EMPTY_HASH } from "../collections/hash.js";
import { CARRIAGE_RETURN, LINE_FEED } from "../words.js";

const TAB = 0x09;
const SPACE = 0x20;
const BATCH = 2048;

/** What lies before a chunk. Each line end adds one, and a control character adds two. */
export const Seam = { spaces: 0, lineEnd: 1, more: 2 } as const;

const nextFirst = (first: number, byte: number): number => Math.imul(first ^ byte, 0x01000193);
const nextSecond = (second: number, first: number): number => (Math.imul(second, 0x9e3779b1) + (first >>> 7)) | 0;

/** Cuts text into chunks at white space, a batch at a time, and names each by 64 bits of hash. */
export class ChunkScanner {
  size = 0;
  /** The place after the batch is for `addPart`. */
  readonly starts = new Int32Array(BATCH + 1);
  readonly ends = new Int32Array(BATCH + 1);
  readonly firsts = new Int32Array(BATCH + 1);
  readonly seconds = new Int32Array(BATCH + 1);
  readonly seams = new Int32Array(BATCH);

  /** Returns where the next batch starts. */
  scan(bytes: Buffer, from: number): number {
    const { starts, ends, firsts, seconds, seams } = this;
    const { length } = bytes;
    let size = 0;
    let seam = 0;
    let at = from;
    while (at < length && size < BATCH) {
      let byte = bytes[at];
      if (byte <= SPACE) {
        if (byte === LINE_FEED) seam += at > 0 && bytes[at - 1] === CARRIAGE_RETURN ? 0 : Seam.lineEnd;
        else if (byte !== SPACE && byte !== TAB) seam += byte === CARRIAGE_RETURN ? Seam.lineEnd : Seam.more;
        at++;
        continue;
      }
      starts[size] = at;
      let first = EMPTY_HASH;
      let second = 0;
      do {
        first = nextFirst(first, byte);
        second = nextSecond(second, first);
        byte = ++at < length ? bytes[at] : SPACE;
      } while (byte > SPACE);
      ends[size] = at;
      firsts[size] = first;
      seconds[size] = second;
      seams[size++] = seam;
      seam = 0;
      if (byte === SPACE) at++;
    }
    this.size = size;
    return at;
  }

  /** Takes a part of a chunk as a chunk of its own, and returns its place. */
  addPart(bytes: Buffer, from: number, to: number): number {
    let first = EMPTY_HASH;
    let second = 0;
    for (let at = from; at < to; at++) {
      first = nextFirst(first, bytes[at]);
      second = nextSecond(second, first);
    }
    this.starts[BATCH] = from;
    this.ends[BATCH] = to;
    this.firsts[BATCH] = first;
    this.seconds[BATCH] = second;
    return BATCH;
  }
}
