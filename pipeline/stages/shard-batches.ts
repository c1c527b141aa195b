import { groupIdOfAscii, shardOf, wordId } from "../../core/anagram/anagram-key.js";
import { ByteList } from "../../core/collections/byte-list.js";
import { IntList } from "../../core/collections/int-list.js";
import { isAsciiBetween } from "../../core/collections/word-list.js";
import { BIGRAM_WIDTH, type BigramCounts, type BigramRows, BOUNDARY } from "../../core/context/bigram-counts.js";
import { composed, folded, LINE_FEED } from "../../core/words.js";
import type { Role } from "../roles.js";

/** The `list` of a Hunspell dictionary's stems, which count only if Hunspell takes them as they stand. */
export const HUNSPELL_STEMS = 1;

/** What a count task hands to one shard. A word may be in it more than once. */
export interface ShardBatch {
  /** A shard, or a group of words if the counts are kept. */
  part: number;
  role: Role;
  /** Which foreign list this is, since each is summed on its own. */
  list: number;
  /** The words, as lines of UTF-8. */
  text: Uint8Array;
  counts: Float64Array;
  /** Every bigram with a word of this part on either side. */
  bigrams: BigramRows;
}

/** Sorts counted words and bigrams by shard. */
export class ShardBatches {
  size = 0;
  private readonly parts: { text: ByteList; counts: number[]; bigrams: IntList }[];

  constructor(
    shards: number,
    readonly role: Role,
    readonly list: number,
  ) {
    this.parts = Array.from({ length: shards }, () => ({ text: new ByteList(), counts: [], bigrams: new IntList() }));
  }

  add(word: string, count: number): void {
    const part = this.parts[shardOf(wordId(folded(word)), this.parts.length)];
    part.text.pushText(composed(word));
    part.text.push(LINE_FEED);
    part.counts.push(count);
    this.size++;
  }

  /** Like `add`, for a word that lies in UTF-8 between `from` and `to`. */
  addBytes(bytes: Buffer, from: number, to: number, count: number): void {
    if (!isAsciiBetween(bytes, from, to)) {
      this.add(bytes.toString("utf8", from, to), count);
      return;
    }
    const part = this.parts[shardOf(groupIdOfAscii(bytes, from, to), this.parts.length)];
    part.text.copy(bytes, from, to);
    part.text.push(LINE_FEED);
    part.counts.push(count);
    this.size++;
  }

  addBigrams(bigrams: BigramCounts): void {
    const shards = this.parts.length;
    const put = (shard: number, left: number, right: number, count: number): void => {
      const rows = this.parts[shard].bigrams;
      rows.push(left);
      rows.push(right);
      rows.push(count);
    };
    bigrams.forEach((left, right, count) => {
      const leftShard = shardOf(left, shards);
      const rightShard = shardOf(right, shards);
      put(leftShard, left, right, count);
      if (rightShard !== leftShard && right !== BOUNDARY) put(rightShard, left, right, count);
    });
    this.size += bigrams.size;
  }

  finish(): ShardBatch[] {
    const { role, list } = this;
    const batches = this.parts.map(({ text, counts, bigrams }, part) => ({
      part,
      role,
      list,
      text: text.written,
      counts: Float64Array.from(counts),
      bigrams: bigrams.items.subarray(0, bigrams.length),
    }));
    return batches.filter(({ counts, bigrams }) => counts.length + bigrams.length > 0);
  }
}

/** A shard that takes several parts would get a bigram twice if both its words are the shard's. The left word's copy counts. */
export function bigramsOnce({ part, bigrams }: ShardBatch, parts: number, shards: number, shard: number): BigramRows {
  if (parts === shards) return bigrams;
  const once = new IntList();
  for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) {
    if (shardOf(bigrams[at], parts) !== part && shardOf(bigrams[at], shards) === shard) continue;
    for (let field = 0; field < BIGRAM_WIDTH; field++) once.push(bigrams[at + field]);
  }
  return once.toArray();
}
