import { mix } from "../collections/hash.js";

/**
 * The sum of each code point to the fifth power (Reynaert 2006, 4.1), modulo 2^32 because it
 * outgrows a double outside the first scripts. A collision costs one distance check, never a wrong pair.
 */
export type AnagramKey = number;

export function anagramValue(code: number): AnagramKey {
  const square = Math.imul(code, code);
  return Math.imul(Math.imul(square, square), code);
}

export function anagramKey(word: string): AnagramKey {
  let key = 0;
  for (let i = 0; i < word.length; i++) {
    const code = word.codePointAt(i) as number;
    key = (key + anagramValue(code)) | 0;
    if (code > 0xffff) i++;
  }
  return key;
}

const GROUP_BITS = 10;
/** Words fall into this many groups by anagram key, and a shard is a run of neighbouring groups. */
export const GROUPS = 1 << GROUP_BITS;

/**
 * A 32-bit name for a case-folded word. Its top bits come from the anagram key and decide the group;
 * the rest tell anagrams apart.
 */
export type WordId = number;

export function wordId(word: string): WordId {
  let spelling = 0;
  for (let i = 0; i < word.length; i++)
    spelling = Math.imul(spelling ^ word.charCodeAt(i), 0x01000193) + (spelling >>> 13);
  return (mix(anagramKey(word)) << (32 - GROUP_BITS)) | (mix(spelling | 0) >>> GROUP_BITS);
}

/** The part of a word's id that decides its group, for ASCII in any case. It needs no string. */
export function groupIdOfAscii(bytes: Uint8Array, from: number, to: number): WordId {
  let key = 0;
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    key = (key + anagramValue(byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte)) | 0;
  }
  return mix(key) << (32 - GROUP_BITS);
}

export function groupOf(id: WordId): number {
  return id >>> (32 - GROUP_BITS);
}

export function shardOf(id: WordId, shards: number): number {
  return (groupOf(id) * shards) >>> GROUP_BITS;
}
