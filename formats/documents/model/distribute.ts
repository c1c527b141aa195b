const FIXED_COST = 1000;
/** Beyond this many cells, the middle of an edit is replaced as a whole. */
const MOST_CELLS = 1 << 20;

/**
 * Spreads a replacement over the pieces of the text that it replaces, and returns what each piece becomes. As few
 * as possible change, and a fixed one only if nothing else gives the replacement.
 */
export function distribute(pieces: string[], replacement: string, isFixed: (piece: number) => boolean): string[] {
  const owners = pieces.flatMap((piece, index) => Array.from(piece, () => index));
  const before = pieces.flatMap((piece) => [...piece]);
  const after = [...replacement];
  const results = pieces.map(() => "");
  if (before.length * after.length > MOST_CELLS) return results.with(0, replacement);

  const width = after.length + 1;
  const costs = new Int32Array((before.length + 1) * width);
  const removal = (i: number): number => (isFixed(owners[i]) ? FIXED_COST : 2);
  const exchange = (i: number, j: number): number => {
    if (before[i] === after[j]) return 0;
    // A space is put between letters, not in the place of one.
    return removal(i) + Number(/\s/.test(before[i]) !== /\s/.test(after[j]));
  };
  for (let i = before.length; i >= 0; i--) {
    for (let j = after.length; j >= 0; j--) {
      const at = i * width + j;
      if (i === before.length) costs[at] = 2 * (after.length - j);
      else if (j === after.length) costs[at] = removal(i) + costs[at + width];
      else
        costs[at] = Math.min(exchange(i, j) + costs[at + width + 1], removal(i) + costs[at + width], 2 + costs[at + 1]);
    }
  }
  for (let i = 0, j = 0; j < after.length; ) {
    const at = i * width + j;
    if (i < before.length && costs[at] === exchange(i, j) + costs[at + width + 1]) results[owners[i++]] += after[j++];
    else if (i < before.length && costs[at] === removal(i) + costs[at + width]) i++;
    else results[owners[i === before.length || (i > 0 && !isFixed(owners[i - 1])) ? i - 1 : i]] += after[j++];
  }
  return results;
}
