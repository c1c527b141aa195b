import { LINE_FEED } from "../words.js";

const KEY_BYTES = 4;

/**
 * The numbers of distinct lines of UTF-8, by falling count and then by code point, which is the order of their bytes.
 * Each line is one 64-bit integer, a key above its number, so that the engine's own sort needs no comparator.
 * Lines that tie are sorted again by their next four bytes.
 */
export function byCountAndBytes(bytes: Uint8Array, starts: Int32Array, counts: Float64Array): Uint32Array {
  const entries = new BigUint64Array(counts.length);
  const halves = new Uint32Array(entries.buffer);

  function keyAt(start: number): number {
    let key = 0;
    for (let i = 0, ended = false; i < KEY_BYTES; i++) {
      ended ||= bytes[start + i] === LINE_FEED;
      key = (key << 8) | (ended ? 0 : bytes[start + i] + 1);
    }
    return key;
  }

  function sort(from: number, to: number, depth: number): void {
    entries.subarray(from, to).sort();
    for (let first = from, end = from + 1; first < to; first = end++) {
      while (end < to && halves[2 * end + 1] === halves[2 * first + 1]) end++;
      if (end - first === 1) continue;
      for (let at = first; at < end; at++) halves[2 * at + 1] = keyAt(starts[halves[2 * at]] + depth);
      sort(first, end, depth + KEY_BYTES);
    }
  }

  const ranks = new Map([...new Set(counts)].sort((a, b) => b - a).map((count, rank) => [count, rank]));
  for (let line = 0; line < counts.length; line++) {
    halves[2 * line] = line;
    halves[2 * line + 1] = ranks.get(counts[line]) as number;
  }
  sort(0, counts.length, 0);
  const order = new Uint32Array(counts.length);
  for (let at = 0; at < order.length; at++) order[at] = halves[2 * at];
  return order;
}
