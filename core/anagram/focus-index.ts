import { BitFilter } from "../collections/bit-filter.js";
import { bitsFor, hashCodes } from "../collections/hash.js";
import { grown, IntList } from "../collections/int-list.js";
import { EditDistance } from "./edit-distance.js";
import type { PackedWords } from "./packed-words.js";
import { KEYED_LENGTH, MOST_REMAINDERS, Remainders } from "./remainders.js";

/** An entry is one double: an order print in the high bits, so that entries sort by it, then the word's number. */
const WORD_RANGE = 2 ** 25;
const PRINT_SHIFT = 4;
const SCANNED_BUCKET = 12;

/** How many focus words a word's keyed beginning may stand for, on average. */
const MOST_CROWDING = 1.6;

/** The shortest beginning that still tells most focus words apart: fewer characters mean far fewer remainders. */
function keyedLengthFor({ codes, starts }: PackedWords): number {
  const beginnings = new Int32Array(starts.length - 1);
  for (let length = 8; length < KEYED_LENGTH; length += 2) {
    for (let i = 0; i < beginnings.length; i++)
      beginnings[i] = hashCodes(codes, starts[i], Math.min(starts[i + 1], starts[i] + length));
    beginnings.sort();
    let sharing = 0;
    for (let i = 0, run = 0; i < beginnings.length; i++) {
      run = i > 0 && beginnings[i] === beginnings[i - 1] ? run + 1 : 0;
      sharing += 2 * run + 1;
    }
    if (sharing <= MOST_CROWDING * beginnings.length) return length;
  }
  return KEYED_LENGTH;
}

/** What an index is made of, so that it can be stored and used again without being built. */
export interface FocusTables {
  keyedLength: number;
  filter: Int32Array;
  bucketStarts: Int32Array;
  entries: Float64Array;
}

function emptyTables(words: PackedWords, maxDistance: number): FocusTables {
  const { codes, starts } = words;
  const keyedLength = keyedLengthFor(words);
  const remainders = new Remainders(keyedLength);
  let size = 0;
  for (let word = 0; word < starts.length - 1; word++) {
    remainders.compute(codes, starts[word], starts[word + 1], maxDistance);
    size += remainders.count;
  }
  const bucketStarts = new Int32Array((1 << bitsFor(size / 4)) + 2);
  return {
    keyedLength,
    filter: BitFilter.withRoomFor(size, 8).words,
    bucketStarts,
    entries: new Float64Array(size + 1),
  };
}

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
  readonly tables: FocusTables;

  private readonly remainders: Remainders;
  private readonly ranges = new Int32Array(2 * MOST_REMAINDERS);
  /** Only written, to draw each bucket into the cache before it is scanned. */
  private readonly firstEntries = new Float64Array(MOST_REMAINDERS);
  private readonly distance = new EditDistance();
  private readonly filter: BitFilter;
  private readonly bucketStarts: Int32Array;
  private readonly entries: Float64Array;
  private readonly shift: number;
  /** The search in which each focus word was last checked. */
  private readonly checkedIn: Int32Array;
  private searches = 0;
  private candidates = new Int32Array(256);

  /** @param mostPerKey how many words of one remainder a search checks, lowest numbers first */
  constructor(
    private readonly words: PackedWords,
    private readonly maxDistance: number,
    private readonly mostPerKey = WORD_RANGE,
    stored?: FocusTables,
  ) {
    this.tables = stored ?? emptyTables(words, maxDistance);
    this.remainders = new Remainders(this.tables.keyedLength);
    this.filter = new BitFilter(this.tables.filter);
    this.bucketStarts = this.tables.bucketStarts;
    this.entries = this.tables.entries;
    this.shift = Math.clz32(this.bucketStarts.length) + 1;
    this.checkedIn = new Int32Array(words.starts.length - 1);
    if (!stored) this.fill();
  }

  /** Fills `found` and `distances` with the focus words numbered below `among` and within the distance of the type, itself included. */
  search(codes: Int32Array, from: number, to: number, among = WORD_RANGE): void {
    const { remainders, filter } = this;
    this.searches++;
    this.distance.setWord(codes, from, to);
    remainders.compute(codes, from, to, this.maxDistance);
    const { prints, keys, count } = remainders;
    const { bucketStarts, entries, ranges } = this;
    // Three short loops instead of one: reads that miss the cache can then overlap.
    let passed = 0;
    for (let r = 0; r < count; r++) {
      keys[passed] = keys[r];
      prints[passed] = prints[r];
      passed += filter.mayHave(prints[r]);
    }
    for (let r = 0; r < passed; r++) {
      const bucket = this.bucketOf(keys[r]);
      ranges[2 * r] = bucketStarts[bucket];
      ranges[2 * r + 1] = bucketStarts[bucket + 1];
      this.firstEntries[r] = entries[bucketStarts[bucket]];
    }
    let listed = 0;
    for (let r = 0; r < passed; r++)
      listed = this.listBucket(ranges[2 * r], ranges[2 * r + 1], prints[r], among, listed);
    this.check(this.withoutRepeats(listed));
  }

  /** Adds the words of one remainder to the `listed` candidates, and returns how many there then are. */
  private listBucket(start: number, end: number, print: number, among: number, listed: number): number {
    const { entries } = this;
    const lowest = (print >>> PRINT_SHIFT) * WORD_RANGE;
    const beyond = lowest + among;
    if (listed + end - start >= this.candidates.length)
      this.candidates = grown(this.candidates, listed + end - start + 1);
    const { candidates } = this;
    let size = listed;
    if (end - start <= SCANNED_BUCKET) {
      // Counting instead of branching, here and below: the processor cannot foresee these tests.
      for (let at = start; at < end; at++) {
        const entry = entries[at];
        candidates[size] = entry - lowest;
        size += +(entry >= lowest) & +(entry < beyond);
      }
      return size;
    }
    let at = start;
    for (let left = end - start; left > 1; left -= left >> 1) at += (left >> 1) * +(entries[at + (left >> 1)] < lowest);
    at += +(entries[at] < lowest);
    for (const last = Math.min(end, at + this.mostPerKey); at < last && entries[at] < beyond; at++)
      candidates[size++] = entries[at] - lowest;
    return size;
  }

  private withoutRepeats(listed: number): number {
    const { candidates, checkedIn, searches } = this;
    let size = 0;
    for (let i = 0; i < listed; i++) {
      const word = candidates[i];
      candidates[size] = word;
      size += +(checkedIn[word] !== searches);
      checkedIn[word] = searches;
    }
    return size;
  }

  private check(size: number): void {
    const { candidates, found, distances, maxDistance } = this;
    const { codes, starts } = this.words;
    const words = found.reserve(size + 1);
    const theirs = distances.reserve(size + 1);
    let near = 0;
    for (let i = 0; i < size; i++) {
      const word = candidates[i];
      const distance = this.distance.to(codes, starts[word], starts[word + 1], maxDistance);
      words[near] = word;
      theirs[near] = distance;
      near += +(distance <= maxDistance);
    }
    found.length = near;
    distances.length = near;
    this.checked = size;
  }

  private bucketOf(key: number): number {
    return Math.imul(key ^ (key >>> 15), 0x9e3779b1) >>> this.shift;
  }

  private eachWord(visit: (word: number) => void): void {
    const { codes, starts } = this.words;
    for (let word = 0; word < starts.length - 1; word++) {
      this.remainders.compute(codes, starts[word], starts[word + 1], this.maxDistance);
      visit(word);
    }
  }

  /** A counting sort by bucket. Counting two places ahead leaves each start in place once the entries are in. */
  private fill(): void {
    const { bucketStarts, entries, remainders } = this;
    const { keys, prints } = remainders;
    this.eachWord(() => {
      for (let r = 0; r < remainders.count; r++) bucketStarts[this.bucketOf(keys[r]) + 2]++;
    });
    for (let bucket = 2; bucket < bucketStarts.length; bucket++) bucketStarts[bucket] += bucketStarts[bucket - 1];
    this.eachWord((word) => {
      for (let r = 0; r < remainders.count; r++) {
        this.filter.add(prints[r]);
        entries[bucketStarts[this.bucketOf(keys[r]) + 1]++] = (prints[r] >>> PRINT_SHIFT) * WORD_RANGE + word;
      }
    });
    for (let bucket = 0; bucket + 2 < bucketStarts.length; bucket++) {
      const start = bucketStarts[bucket];
      if (bucketStarts[bucket + 1] - start > SCANNED_BUCKET) entries.subarray(start, bucketStarts[bucket + 1]).sort();
    }
  }
}
