import { lengthOf } from "../../../words.js";
import { withoutDiacritics } from "../../difference.js";
import { type Feature, whether } from "./feature.js";
import type { Suspect } from "./suspect.js";

/** Whether the two are the same once every run of a letter is taken as one. */
function differInDoubling(one: string, other: string): boolean {
  let [i, j] = [0, 0];
  while (i < one.length && one[i] === other[j]) {
    const letter = one[i];
    while (one[i] === letter) i++;
    while (other[j] === letter) j++;
  }
  return i === one.length && j === other.length;
}

const addsLetters = ({ type, best }: Suspect): boolean => best.correction.length > type.word.length;
const addsAccent = ({ difference: { from } }: Suspect): boolean => withoutDiacritics(from) === from;

/** How the suspect differs from its correction. */
export const SHAPE_FEATURES = {
  length: {
    about: "its length: a long word is seldom near another by chance",
    of: ({ type }) => Math.log(Math.min(20, lengthOf(type.word)) / 8),
  },
  runOn: whether("it divides into words", ({ best }) => best.kind === "run-on"),
  inCompound: whether("the error is in one part of a compound", ({ best }) => best.kind === "compound-typo"),
  diacritic: whether(
    "it only lacks an accent, or has the wrong one",
    (suspect) => suspect.best.kind === "diacritic" && !addsAccent(suspect),
  ),
  lookAlike: whether("the letters print alike", ({ best }) => best.kind === "ocr"),
  lostApostrophe: whether(
    "it only lacks an apostrophe",
    (suspect) => suspect.best.kind === "apostrophe" && addsLetters(suspect),
  ),
  addedAtEdge: whether(
    "it only has more at its start or end",
    ({ words, difference: { before, from, after } }) =>
      words.length === 1 && from === "" && (before === "" || after === ""),
  ),
  doubling: whether("only a doubled letter differs", ({ type, best }) => differInDoubling(type.word, best.correction)),
  substitution: whether(
    "one letter stands for another, as between many names and words",
    ({ best, difference: { from, to } }) => best.kind !== "diacritic" && from.length === 1 && to.length === 1,
  ),
} satisfies Record<string, Feature>;
