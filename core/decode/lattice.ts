import type { WordConfidence } from "../correct/change.js";
import type { Channel } from "./channel.js";
import type { Line } from "./hints.js";
import type { CostedEdit, Lattice } from "./search.js";
import { TUNING } from "./tuning.js";

const MOST_SHORTCUTS = 3;
/** A number, with its separators and a short suffix. A single digit among letters may be a misread letter. */
const NUMBER = /(?<![\p{L}\p{M}\p{N}])\p{N}+\p{L}?(?![\p{L}\p{M}\p{N}])|\p{N}{2,}\p{L}*|\p{N}[.,:/]\p{N}/gu;
/** Addresses, tags, entities and layout. */
const NO_PROSE = /(?<!\S)(?=\S*?(?::\/\/|www\.|\w@\w+\.\w))\S+|<\/?[a-z][^<>]*>|&#?\w+;|\s{2,}/gu;
/** Printers stress a word by s p a c i n g it, and keep ligatures whole. */
const SPACED_OUT = /(?<![\p{L}\p{M}\p{N}'’])\p{L} (?:\p{L}{1,2} )+\p{L} \p{L}(?![\p{L}\p{M}'’])/gu;

const doubtOf = ({ value }: WordConfidence): number => 1 - value + TUNING.engineFloor;

/** Engines differ in their scales, so a word's confidence only counts against the mean of its neighbours'. */
export function meanDoubt(lines: Line[]): number {
  const all = lines.flatMap(({ confidences = [] }) => confidences);
  return all.reduce((sum, each) => sum + doubtOf(each), 0) / Math.max(1, all.length);
}

/** Says where a line may be edited, and how readily. `scale` is its noise over the corpus's. */
export function latticeOf(line: Line, scale: number, usualDoubt: number, channel: Channel): Lattice {
  const { text, hints, settled = [], confidences = [] } = line;
  const noise = new Float64Array(text.length).fill(scale);
  for (const each of confidences)
    noise.fill(scale * (doubtOf(each) / usualDoubt) ** TUNING.engineWeight, each.start, each.end);

  const shortcuts = hints.flatMap(({ start, end, suggestions, corrects }): CostedEdit[] =>
    suggestions.slice(0, MOST_SHORTCUTS).map((suggestion, rank) => {
      const edit = { start, end, text: suggestion };
      const bonus = (corrects && rank === 0 ? TUNING.hintBonus : 0) + Math.log(noise[start] ?? scale);
      return { ...edit, cost: channel.costOf(text, edit, TUNING.hintEdit) - bonus };
    }),
  );

  for (const { 0: found, index } of text.matchAll(SPACED_OUT))
    for (let at = found.indexOf(" "); at >= 0; at = found.indexOf(" ", at + 1))
      noise[index + at] *= Math.exp(TUNING.spacedBonus);
  // The character on either side is locked too, so that nothing is joined on.
  const lock = (start: number, end: number): void => void noise.fill(0, Math.max(0, start - 1), end + 1);
  for (const pattern of [NUMBER, NO_PROSE])
    for (const { 0: found, index } of text.matchAll(pattern)) lock(index, index + found.length);
  for (const { start, end } of settled) lock(start, end);
  return { text, noise, shortcuts };
}
