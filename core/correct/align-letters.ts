export const NONE = -1;

/** The places of a letter in the old and the new word. It has NONE in the word that lacks it. */
export type Step = [from: number, to: number];

/** The fewest edits that lead from one word to another. Two swapped letters count as two replaced ones. */
export function alignLetters(old: number, wanted: number, isSame: (from: number, to: number) => boolean): Step[] {
  const width = wanted + 1;
  // The cost of the rest of both words, from each pair of places.
  const costs = new Int32Array((old + 1) * width);
  const paired = (from: number, to: number): number => costs[(from + 1) * width + to + 1] + (isSame(from, to) ? 0 : 1);
  for (let from = old; from >= 0; from--) {
    for (let to = wanted; to >= 0; to--) {
      const at = from * width + to;
      costs[at] =
        from === old || to === wanted
          ? old - from + wanted - to
          : Math.min(paired(from, to), costs[at + width] + 1, costs[at + 1] + 1);
    }
  }
  const steps: Step[] = [];
  for (let from = 0, to = 0; from < old || to < wanted; ) {
    const at = from * width + to;
    if (from < old && to < wanted && costs[at] === paired(from, to)) steps.push([from++, to++]);
    else if (from < old && costs[at] === costs[at + width] + 1) steps.push([from++, NONE]);
    else steps.push([NONE, to++]);
  }
  return steps;
}
