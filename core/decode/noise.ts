import type { Line } from "./hints.js";
import { TUNING } from "./tuning.js";

/**
 * For each line, the first reading's doubts for each character of the lines within `reach` characters of it.
 * Where there are few such lines, the corpus's noise is presumed.
 */
export function noiseAround(lines: Line[], reach: number, corpusNoise: number): number[] {
  const [lengths, doubts] = [[0], [0]];
  lines.forEach(({ text, hints }, i) => {
    lengths.push(lengths[i] + text.length);
    doubts.push(doubts[i] + hints.length);
  });
  let [first, last] = [0, 0];
  return lines.map(({ text, hints }, i) => {
    while (lengths[i] - lengths[first + 1] >= reach) first++;
    while (last < lines.length && lengths[last] - lengths[i + 1] < reach) last++;
    const seen = doubts[last] - doubts[first] - hints.length;
    return (seen + TUNING.pagePrior * corpusNoise) / (lengths[last] - lengths[first] - text.length + TUNING.pagePrior);
  });
}
