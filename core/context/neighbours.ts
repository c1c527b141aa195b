import type { WordId } from "../anagram/anagram-key.js";
import { IntList } from "../collections/int-list.js";
import { KeyIds } from "../collections/key-ids.js";
import type { TypeTable } from "../lexicon/type-table.js";
import { type BigramCounts, BOUNDARY } from "./bigram-counts.js";

/** On both sides together. A rare word, which is the kind in doubt, has fewer than this. */
const MOST_NEIGHBOURS = 24;
/** TISC counts co-occurrences in the bigram list after its hapaxes are cut off. */
const COOCCURRENCE_CUT_OFF = 2;

type Neighbours = Pick<TypeTable, "cooccurrences" | "neighbourStarts" | "neighbours">;

/** The commonest neighbours and the co-occurrence count of each of the words with these ids. */
export function neighboursOf(words: Int32Array, bigrams: BigramCounts): Neighbours {
  const columns = { cooccurrences: new Int32Array(words.length), neighbourStarts: new Int32Array(words.length + 1) };
  if (bigrams.size === 0) return { ...columns, neighbours: new Int32Array(0) };
  const ids = new KeyIds(words.length);
  const slotOfType = words.map((id) => ids.add(id));
  const starts = new Int32Array(ids.size + 2);
  const eachSide = (visit: (slot: number, neighbour: WordId, signedCount: number) => void): void =>
    bigrams.forEach((left, right, count) => {
      const leftSlot = ids.find(left);
      const rightSlot = ids.find(right);
      if (leftSlot >= 0) visit(leftSlot, right, count);
      if (rightSlot >= 0) visit(rightSlot, left, -count);
    });
  eachSide((slot) => starts[slot + 2]++);
  for (let slot = 2; slot < starts.length; slot++) starts[slot] += starts[slot - 1];

  // A 64-bit key sorts by falling count, then side, then id: the high half is ~(2 x count + side).
  const keys = new BigUint64Array(starts[ids.size + 1]);
  const halves = new Int32Array(keys.buffer);
  const cooccurrences = new Int32Array(ids.size);
  eachSide((slot, neighbour, signedCount) => {
    const at = starts[slot + 1]++;
    halves[2 * at] = neighbour;
    halves[2 * at + 1] = ~(2 * Math.abs(signedCount) + (signedCount < 0 ? 1 : 0));
    if (neighbour !== BOUNDARY && Math.abs(signedCount) >= COOCCURRENCE_CUT_OFF) cooccurrences[slot]++;
  });

  const neighbours = new IntList();
  slotOfType.forEach((slot, row) => {
    const from = starts[slot];
    const kept = Math.min(MOST_NEIGHBOURS, keys.subarray(from, starts[slot + 1]).sort().length);
    for (let i = 0; i < kept; i++) {
      const countAndSide = ~halves[2 * (from + i) + 1];
      neighbours.push(halves[2 * (from + i)]);
      neighbours.push((countAndSide >>> 1) * (countAndSide & 1 ? -1 : 1));
    }
    columns.cooccurrences[row] = cooccurrences[slot];
    columns.neighbourStarts[row + 1] = neighbours.length;
  });
  return { ...columns, neighbours: neighbours.toArray() };
}
