import { differenceOf, withoutApostrophes, withoutDiacritics } from "./difference.js";
import type { ErrorKind } from "./judge.js";

/** Shapes that print alike. They are facts about type, and about no language. */
const LOOK_ALIKES = [
  ["l", "i", "1", "ì", "í", "î", "ï", "j", "t", "f"],
  ["m", "rn", "in", "ni", "nn", "iii"],
  ["h", "b", "li", "ii"],
  ["n", "u", "ii", "ri", "il", "ll"],
  ["d", "cl", "ci"],
  ["w", "vv"],
  ["e", "c"],
  ["g", "q"],
  ["y", "v"],
  ["s", "f"],
];

const ALIKE_SHAPES = new Map(
  LOOK_ALIKES.flat().map((shape) => [shape, LOOK_ALIKES.filter((shapes) => shapes.includes(shape)).flat()]),
);

export const printAlike = (one: string, other: string): boolean => ALIKE_SHAPES.get(one)?.includes(other) ?? false;

function isMisread(correction: string, typo: string): boolean {
  if (/\d/.test(typo) && !/\d/.test(correction)) return true;
  if (typo.length === correction.length && typo.replaceAll("i", "l") === correction.replaceAll("i", "l")) return true;
  // A Latin letter inside a word of another script, or the reverse.
  if (/[^\0-\u036f]/.test(typo) && /\p{sc=Latin}/u.test(typo) && /[\p{sc=Cyrillic}\p{sc=Greek}]/u.test(typo))
    return true;
  const { from, to } = differenceOf(correction, typo);
  return printAlike(from, to);
}

export function errorKind(typo: string, correction: string): ErrorKind {
  if (correction.includes(" ") && !typo.includes(" ")) return "run-on";
  if (withoutApostrophes(typo) === withoutApostrophes(correction)) return "apostrophe";
  if (withoutDiacritics(typo) === withoutDiacritics(correction)) return "diacritic";
  return isMisread(correction, typo) ? "ocr" : "misspelling";
}
