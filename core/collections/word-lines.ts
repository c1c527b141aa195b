import { LINE_FEED } from "../words.js";
import { EMPTY_HASH, extendHash } from "./hash.js";
import { grown, IntList } from "./int-list.js";
import { KeyIds } from "./key-ids.js";

const MOST_BYTES_PER_UNIT = 3;
/** Room that is not written to costs nothing, and growing does. */
const USUAL_WORDS = 1 << 20;
const encoder = new TextEncoder();

/** Distinct words as lines of UTF-8, with their summed counts. It keeps no string, so a long list makes no work for the collector. */
export class WordLines {
  counts = new Float64Array(USUAL_WORDS);
  private bytes = new Uint8Array(16 * USUAL_WORDS);
  private readonly starts = new IntList();
  private readonly ids = new KeyIds(USUAL_WORDS / 2);

  constructor() {
    this.starts.reserve(USUAL_WORDS);
    this.starts.push(0);
  }

  get size(): number {
    return this.ids.size;
  }

  add(word: string, count: number): void {
    const { ids, starts } = this;
    const from = starts.items[ids.size];
    const to = this.write(word, from);
    let hash = EMPTY_HASH;
    for (let at = from; at < to; at++) hash = extendHash(hash, this.bytes[at]);
    let id = ids.add(hash);
    while (starts.items[id] !== from && !this.isSame(starts.items[id], from, to)) id = ids.add(++hash | 0);
    if (ids.size === starts.length) starts.push(to);
    this.counts = grown(this.counts, ids.size);
    this.counts[id] += count;
  }

  /** A copy of the lines of the words numbered `from` up to `to`. */
  slice(from: number, to: number): Uint8Array {
    return this.bytes.slice(this.starts.items[from], this.starts.items[Math.min(to, this.size)]);
  }

  /** The lines of the words that are seen at least this often. */
  seenAtLeast(count: number): Uint8Array {
    const { bytes, counts, starts } = this;
    const lines = new IntList();
    for (let id = 0; id < this.size; id++)
      if (counts[id] >= count) for (let at = starts.items[id]; at < starts.items[id + 1]; at++) lines.push(bytes[at]);
    return new Uint8Array(lines.toArray());
  }

  private write(word: string, from: number): number {
    this.bytes = grown(this.bytes, from + MOST_BYTES_PER_UNIT * word.length + 1);
    const { bytes } = this;
    let all = 0;
    for (let i = 0; i < word.length; i++) {
      bytes[from + i] = word.charCodeAt(i);
      all |= word.charCodeAt(i);
    }
    const end = from + (all < 0x80 ? word.length : encoder.encodeInto(word, bytes.subarray(from)).written);
    bytes[end] = LINE_FEED;
    return end + 1;
  }

  private isSame(other: number, from: number, to: number): boolean {
    for (let at = from; at < to; at++) if (this.bytes[at] !== this.bytes[other + at - from]) return false;
    return true;
  }
}
