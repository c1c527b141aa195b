import { anagramKey } from "../anagram/anagram-key.js";
import { distanceBetween } from "../anagram/edit-distance.js";
import { differenceOf } from "../judge/difference.js";
import { lengthOf } from "../words.js";

/** The categories of the 2006 paper's tables 2 and 3. "multiple" is several edits side by side; "multisingle" is edits apart. */
export const CATEGORIES = [
  "deletion",
  "insertion",
  "substitution",
  "transposition",
  "multiple",
  "multisingle",
  "run-on",
  "split word",
  "dash to space",
] as const;
export type Category = (typeof CATEGORIES)[number];

/** The distance is Levenshtein's, as in the paper, where a swap of neighbours counts as 2. */
export function categoryOf(typo: string, correction: string): { category: Category; distance: number } {
  const distance = distanceBetween(typo, correction);
  if (correction.replaceAll(" ", "") === typo) return { category: "run-on", distance };
  if (typo.replaceAll(" ", "") === correction) return { category: "split word", distance };
  if (typo.replaceAll("-", " ") === correction.replaceAll("-", " ")) return { category: "dash to space", distance };
  const { from, to } = differenceOf(correction, typo);
  if (to === "") return { category: "deletion", distance };
  if (from === "") return { category: "insertion", distance };
  if (anagramKey(from) === anagramKey(to)) return { category: "transposition", distance: Math.max(2, distance) };
  if (distance < Math.max(lengthOf(from), lengthOf(to))) return { category: "multisingle", distance };
  return { category: lengthOf(from) === lengthOf(to) ? "substitution" : "multiple", distance };
}
