import { BitFilter } from "../collections/bit-filter.js";
import { bitsFor, hashCodes } from "../collections/hash.js";
import type { AnagramKey } from "./anagram-key.js";
import type { PackedWords } from "./packed-words.js";
import { KEYED_LENGTH, Remainders } from "./remainders.js";

/** What an index is made of, so that it can be stored and used again without being built. */
export interface FocusTables {
  keyedLength: number;
  /** A Bloom filter over the order prints. */
  filter: Int32Array;
  bucketStarts: Int32Array;
  /** Each has a word's number in its low bits, and above it as much of an order print as fits in 31. */
  entries: Int32Array;
}

/** A longer bucket is sorted. */
export const SCANNED_BUCKET = 12;
/** How many focus words a word's keyed beginning may stand for, on average. */
const MOST_CROWDING = 1.6;

export const wordBitsOf = ({ starts }: PackedWords): number => bitsFor(starts.length);
export const entryOf = (print: number, wordBits: number): number => (print >>> (wordBits + 1)) << wordBits;
export const bucketShiftOf = (bucketStarts: Int32Array): number => Math.clz32(bucketStarts.length) + 1;
export const bucketOf = (key: AnagramKey, shift: number): number => Math.imul(key ^ (key >>> 15), 0x9e3779b1) >>> shift;

/** The shortest beginning that still tells most focus words apart: fewer characters mean far fewer remainders. */
function keyedLengthFor({ codes, starts }: PackedWords, members: Int32Array): number {
  for (let length = 8; length < KEYED_LENGTH; length += 2) {
    const beginnings = members
      .map((word) => hashCodes(codes, starts[word], Math.min(starts[word + 1], starts[word] + length)))
      .sort();
    let sharing = 0;
    for (let i = 0, run = 0; i < beginnings.length; i++) {
      run = i > 0 && beginnings[i] === beginnings[i - 1] ? run + 1 : 0;
      sharing += 2 * run + 1;
    }
    if (sharing <= MOST_CROWDING * beginnings.length) return length;
  }
  return KEYED_LENGTH;
}

/** In how many ways up to `most` of so many characters can be taken out. */
function waysToTakeOut(length: number, most: number): number {
  let all = 1;
  for (let taken = 1, ways = 1; taken <= most; taken++) {
    ways *= (length - taken + 1) / taken;
    all += Math.round(ways);
  }
  return all;
}

/** Files the words, or those of them that are `members`, under their remainders. */
export function focusTables(
  words: PackedWords,
  maxDistance: number,
  members: Int32Array = words.starts.subarray(1).map((_, word) => word),
): FocusTables {
  const { codes, starts } = words;
  const keyedLength = keyedLengthFor(words, members);
  const room = members.reduce(
    (sum, word) => sum + waysToTakeOut(Math.min(keyedLength, starts[word + 1] - starts[word]), maxDistance),
    0,
  );
  const remainders = new Remainders(keyedLength);
  const [filter, wordBits] = [BitFilter.withRoomFor(room, 7), wordBitsOf(words)];
  const bucketStarts = new Int32Array((1 << bitsFor(room / 5)) + 2);
  const shift = bucketShiftOf(bucketStarts);
  const [buckets, unsorted] = [new Int32Array(room), new Int32Array(room)];
  let size = 0;
  for (const word of members) {
    remainders.compute(codes, starts[word], starts[word + 1], maxDistance);
    const { keys, prints, count } = remainders;
    for (let r = 0; r < count; r++) {
      filter.add(prints[r]);
      buckets[size] = bucketOf(keys[r], shift);
      unsorted[size++] = entryOf(prints[r], wordBits) | word;
    }
  }
  const entries = sortedByBucket(unsorted.subarray(0, size), buckets, bucketStarts);
  return { keyedLength, filter: filter.words, bucketStarts, entries };
}

/** A counting sort. Counting two places ahead leaves each start in place once the entries are in. */
function sortedByBucket(unsorted: Int32Array, buckets: Int32Array, bucketStarts: Int32Array): Int32Array {
  const entries = new Int32Array(unsorted.length + 1);
  for (let i = 0; i < unsorted.length; i++) bucketStarts[buckets[i] + 2]++;
  for (let bucket = 2; bucket < bucketStarts.length; bucket++) bucketStarts[bucket] += bucketStarts[bucket - 1];
  for (let i = 0; i < unsorted.length; i++) entries[bucketStarts[buckets[i] + 1]++] = unsorted[i];
  for (let bucket = 0; bucket + 2 < bucketStarts.length; bucket++) {
    const start = bucketStarts[bucket];
    if (bucketStarts[bucket + 1] - start > SCANNED_BUCKET) entries.subarray(start, bucketStarts[bucket + 1]).sort();
  }
  return entries;
}
