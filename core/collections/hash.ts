/** Spreads a 32-bit value over all bits (MurmurHash3's finaliser). */
export function mix(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

export const EMPTY_HASH = 0x811c9dc5 | 0;

export function extendHash(hash: number, value: number): number {
  return Math.imul((hash ^ value) + (hash >>> 15), 0x9e3779b1);
}

export function hashCodes(codes: Int32Array, from: number, to: number, seed = EMPTY_HASH): number {
  let hash = seed;
  for (let i = from; i < to; i++) hash = extendHash(hash, codes[i]);
  return hash;
}

export function hashWord(word: string): number {
  let hash = EMPTY_HASH;
  for (let i = 0; i < word.length; i++) hash = extendHash(hash, word.charCodeAt(i));
  return mix(hash);
}

/** The number of bits that address `size` slots. */
export function bitsFor(size: number): number {
  return Math.max(4, 32 - Math.clz32(Math.max(1, Math.ceil(size)) - 1));
}
