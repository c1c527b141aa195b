import { LINE_FEED } from "../words.js";
import { ByteList } from "./byte-list.js";
import { EMPTY_HASH, extendHash } from "./hash.js";
import { grown, IntList } from "./int-list.js";
import { KeyIds } from "./key-ids.js";
import { byCountAndBytes } from "./line-order.js";
import { type CountedList, reordered } from "./word-list.js";

const TAB = 9;
const MOST_BYTES_PER_UNIT = 3;
const USUAL_ROW_BYTES = 24;
const ROWS_PER_BATCH = 8192;
const encoder = new TextEncoder();

/** Distinct words as lines of UTF-8, with their summed counts. It keeps no string, so a long list makes no work for the collector. */
export class WordLines {
  counts: Float64Array;
  private bytes: Uint8Array;
  private readonly starts = new IntList();
  private readonly ids: KeyIds;

  /** @param expected room that is not written to costs nothing, and growing does */
  constructor(expected = 1 << 20) {
    this.counts = new Float64Array(expected);
    this.bytes = new Uint8Array(16 * expected);
    this.ids = new KeyIds(expected / 2);
    this.starts.reserve(expected);
    this.starts.push(0);
  }

  get size(): number {
    return this.ids.size;
  }

  /** Returns the word's number. */
  add(word: string, count: number): number {
    return this.addWritten(this.write(word), count);
  }

  /** Like `add`, for a word that lies in UTF-8 between `from` and `to`. */
  addBytes(source: Uint8Array, from: number, to: number, count: number): number {
    let end = this.starts.items[this.size];
    const bytes = this.reserve(end + to - from + 1);
    for (let at = from; at < to; at++) bytes[end++] = source[at];
    bytes[end] = LINE_FEED;
    return this.addWritten(end + 1, count);
  }

  /** Adds a word a line, each with its count. The last needs no line feed. */
  addLines(lines: Uint8Array, counts: Float64Array): void {
    for (let line = 0, from = 0, to = 0; line < counts.length; line++, from = ++to) {
      while (to < lines.length && lines[to] !== LINE_FEED) to++;
      this.addBytes(lines, from, to, counts[line]);
    }
  }

  /** The word's number, or -1. */
  find(word: string): number {
    const { ids, starts } = this;
    const from = starts.items[ids.size];
    const to = this.write(word);
    let hash = this.hashOf(from, to);
    let id = ids.find(hash);
    while (id >= 0 && !this.isSame(starts.items[id], from, to)) id = ids.find(++hash | 0);
    return id;
  }

  /** A copy of the lines of the words numbered `from` up to `to`. */
  slice(from: number, to: number): Uint8Array {
    return this.bytes.slice(this.starts.items[from], this.starts.items[Math.min(to, this.size)]);
  }

  /** The lines of the words that are seen at least this often. */
  seenAtLeast(count: number): Uint8Array {
    const { bytes, counts, starts } = this;
    const lines = new ByteList();
    for (let id = 0; id < this.size; id++)
      if (counts[id] >= count) lines.copy(bytes, starts.items[id], starts.items[id + 1]);
    return lines.written;
  }

  /** The words by falling count and then by code point. `order` has their numbers here. */
  sorted(): CountedList & { order: Uint32Array } {
    const order = this.order();
    const counts = new Float64Array(order.length);
    for (let place = 0; place < order.length; place++) counts[place] = this.counts[order[place]];
    return {
      ...reordered({ text: this.bytes, starts: this.starts.items.subarray(0, this.size + 1) }, order),
      counts,
      order,
    };
  }

  /** A frequency list of `word TAB count` in that order, in batches. */
  *sortedList(isListed?: (word: number) => boolean): Generator<Uint8Array> {
    const all = this.order();
    const order = isListed ? all.filter(isListed) : all;
    for (let first = 0; first < order.length; first += ROWS_PER_BATCH)
      yield this.rowsOf(order.subarray(first, first + ROWS_PER_BATCH));
  }

  private order(): Uint32Array {
    return byCountAndBytes(this.bytes, this.starts.items, this.counts.subarray(0, this.size));
  }

  private rowsOf(ids: Uint32Array): Uint8Array {
    const rows = new ByteList(USUAL_ROW_BYTES * ids.length);
    for (let i = 0; i < ids.length; i++) {
      rows.copy(this.bytes, this.starts.items[ids[i]], this.starts.items[ids[i] + 1] - 1);
      rows.push(TAB);
      rows.pushNumber(this.counts[ids[i]]);
      rows.push(LINE_FEED);
    }
    return rows.written;
  }

  /** Counts the line that was written after the last word, up to `to`, and keeps it if it is new. */
  private addWritten(to: number, count: number): number {
    const { ids, starts } = this;
    const from = starts.items[ids.size];
    let hash = this.hashOf(from, to);
    let id = ids.add(hash);
    while (starts.items[id] !== from && !this.isSame(starts.items[id], from, to)) id = ids.add(++hash | 0);
    if (ids.size === starts.length) starts.push(to);
    if (ids.size > this.counts.length) this.counts = grown(this.counts, ids.size);
    this.counts[id] += count;
    return id;
  }

  /** Writes a line after the last word, and returns where it ends. */
  private write(word: string): number {
    const from = this.starts.items[this.size];
    const bytes = this.reserve(from + MOST_BYTES_PER_UNIT * word.length + 1);
    let all = 0;
    for (let i = 0; i < word.length; i++) {
      bytes[from + i] = word.charCodeAt(i);
      all |= word.charCodeAt(i);
    }
    const end = from + (all < 0x80 ? word.length : encoder.encodeInto(word, bytes.subarray(from)).written);
    bytes[end] = LINE_FEED;
    return end + 1;
  }

  private reserve(size: number): Uint8Array {
    if (size > this.bytes.length) this.bytes = grown(this.bytes, size);
    return this.bytes;
  }

  private hashOf(from: number, to: number): number {
    let hash = EMPTY_HASH;
    for (let at = from; at < to; at++) hash = extendHash(hash, this.bytes[at]);
    return hash;
  }

  private isSame(other: number, from: number, to: number): boolean {
    for (let at = from; at < to; at++) if (this.bytes[at] !== this.bytes[other + at - from]) return false;
    return true;
  }
}
