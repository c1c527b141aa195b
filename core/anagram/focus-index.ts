import { BitFilter } from "../collections/bit-filter.js";
import { grown, IntList } from "../collections/int-list.js";
import { EditDistance } from "./edit-distance.js";
import {
  bucketOf,
  bucketShiftOf,
  entryOf,
  type FocusTables,
  focusTables,
  SCANNED_BUCKET,
  wordBitsOf,
} from "./focus-tables.js";
import type { PackedWords } from "./packed-words.js";
import { MOST_REMAINDERS, Remainders } from "./remainders.js";

const ALL = 2 ** 30;

/**
 * Finds the focus words near a type. Each focus word is filed under the anagram keys of its remainders,
 * and a type probes with its own. Order prints then pass only remainders whose letters also stand in the
 * same order, so that few candidates reach the distance check.
 */
export class FocusIndex {
  /** The last search's focus words, by number, and their distances. */
  readonly found = new IntList();
  readonly distances = new IntList();
  /** How many focus words the last search had to check. */
  checked = 0;
  private readonly remainders: Remainders;
  private readonly ranges = new Int32Array(2 * MOST_REMAINDERS);
  /** Only written, so that the compiler keeps the reads that draw memory into the cache ahead of its use. */
  private readonly fetched = new Int32Array(1);
  private readonly distance = new EditDistance();
  private readonly filter: BitFilter;
  private readonly bucketStarts: Int32Array;
  private readonly entries: Int32Array;
  private readonly shift: number;
  private readonly wordBits: number;
  /** A bit for each word, set while it is a candidate. */
  private readonly isListed: Int32Array;
  private candidates = new Int32Array(256);

  /** @param mostPerKey how many words of one remainder a search checks, lowest numbers first */
  constructor(
    private readonly words: PackedWords,
    private readonly maxDistance: number,
    private readonly mostPerKey = ALL,
    tables: FocusTables = focusTables(words, maxDistance),
  ) {
    this.remainders = new Remainders(tables.keyedLength);
    this.filter = new BitFilter(tables.filter);
    this.bucketStarts = tables.bucketStarts;
    this.entries = tables.entries;
    this.shift = bucketShiftOf(tables.bucketStarts);
    this.wordBits = wordBitsOf(words);
    this.isListed = new Int32Array((words.starts.length >> 5) + 1);
  }

  /** Fills `found` and `distances` with the focus words numbered below `among` and within the distance of the type, itself included. */
  search(codes: Int32Array, from: number, to: number, among = this.words.starts.length - 1): void {
    const { remainders, filter, bucketStarts, entries, ranges, shift } = this;
    remainders.compute(codes, from, to, this.maxDistance);
    const { prints, keys, count } = remainders;
    // Short loops instead of one: reads that miss the cache can then overlap.
    let passed = 0;
    for (let r = 0; r < count; r++) {
      const print = prints[r];
      keys[passed] = keys[r];
      prints[passed] = print;
      passed += filter.mayHave(print);
    }
    let fetched = 0;
    for (let r = 0; r < passed; r++) {
      const bucket = bucketOf(keys[r], shift);
      ranges[2 * r] = bucketStarts[bucket];
      ranges[2 * r + 1] = bucketStarts[bucket + 1];
    }
    for (let r = 0; r < passed; r++) fetched |= entries[ranges[2 * r]];
    this.fetched[0] = fetched;
    let listed = 0;
    for (let r = 0; r < passed; r++)
      listed = this.listBucket(ranges[2 * r], ranges[2 * r + 1], entryOf(prints[r], this.wordBits), among, listed);
    if (listed > 0) this.distance.setWord(codes, from, to);
    this.check(this.withoutRepeats(listed));
  }

  /** Adds the words of one remainder to the `listed` candidates, and returns how many there then are. */
  private listBucket(start: number, end: number, lowest: number, among: number, listed: number): number {
    const { entries } = this;
    if (listed + end - start >= this.candidates.length)
      this.candidates = grown(this.candidates, listed + end - start + 1);
    const { candidates } = this;
    let size = listed;
    if (end - start <= SCANNED_BUCKET) {
      // Counting instead of branching, here and below: the processor cannot foresee these tests.
      for (let at = start; at < end; at++) {
        const word = entries[at] ^ lowest;
        candidates[size] = word;
        size += (word - among) >>> 31;
      }
      return size;
    }
    let at = start;
    for (let left = end - start; left > 1; left -= left >> 1)
      at += (left >> 1) & ((entries[at + (left >> 1)] - lowest) >> 31);
    at += (entries[at] - lowest) >>> 31;
    for (const last = Math.min(end, at + this.mostPerKey); at < last && (entries[at] ^ lowest) < among; at++)
      candidates[size++] = entries[at] ^ lowest;
    return size;
  }

  private withoutRepeats(listed: number): number {
    const { candidates, isListed } = this;
    let size = 0;
    for (let i = 0; i < listed; i++) {
      const word = candidates[i];
      const bits = isListed[word >> 5];
      candidates[size] = word;
      size += (~bits >>> (word & 31)) & 1;
      isListed[word >> 5] = bits | (1 << (word & 31));
    }
    return size;
  }

  private check(size: number): void {
    const { candidates, found, distances, maxDistance, isListed } = this;
    const { codes, starts } = this.words;
    const words = found.reserve(size + 1);
    const theirs = distances.reserve(size + 1);
    let fetched = 0;
    for (let i = 0; i < size; i++) {
      isListed[candidates[i] >> 5] = 0;
      fetched |= codes[starts[candidates[i]]];
    }
    this.fetched[0] = fetched;
    let near = 0;
    for (let i = 0; i < size; i++) {
      const word = candidates[i];
      const distance = this.distance.to(codes, starts[word], starts[word + 1], maxDistance);
      words[near] = word;
      theirs[near] = distance;
      near += (distance - maxDistance - 1) >>> 31;
    }
    found.length = near;
    distances.length = near;
    this.checked = size;
  }
}
