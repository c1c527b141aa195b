import { lengthOf } from "../../../words.js";
import { type Feature, whether, within } from "./feature.js";
import type { Suspect } from "./suspect.js";

const undoubled = (word: string): string => word.replace(/(.)\1+/gu, "$1");
const addsLetters = ({ type, best }: Suspect): boolean => best.correction.length > type.word.length;

/** How the suspect differs from its correction. */
export const SHAPE_FEATURES = {
  length: {
    about: "its length: a long word is seldom near another by chance",
    of: ({ type }) => Math.log(Math.min(20, lengthOf(type.word)) / 8),
  },
  runOn: whether("it divides into words", ({ best }) => best.kind === "run-on"),
  fragment: whether("it would be a piece of a split word", ({ best }) => best.kind === "split-word"),
  inCompound: whether("the error is in one part of a compound", ({ best }) => best.kind === "compound-typo"),
  diacritic: whether("only an accent differs", ({ best }) => best.kind === "diacritic"),
  lookAlike: whether("the letters print alike", ({ best }) => best.kind === "ocr"),
  lostApostrophe: whether(
    "it only lacks an apostrophe",
    (suspect) => suspect.best.kind === "apostrophe" && addsLetters(suspect),
  ),
  addedApostrophe: whether(
    "it only has an apostrophe too many",
    (suspect) => suspect.best.kind === "apostrophe" && !addsLetters(suspect),
  ),
  addedAtEdge: whether(
    "it only has more at its start or end",
    ({ words, difference: { before, from, after } }) =>
      words.length === 1 && from === "" && (before === "" || after === ""),
  ),
  doubling: whether(
    "only a doubled letter differs",
    ({ type, best }) => undoubled(type.word) === undoubled(best.correction),
  ),
  substitution: whether(
    "one letter stands for another, as between many names and words",
    ({ best, difference: { from, to } }) => best.kind !== "diacritic" && from.length === 1 && to.length === 1,
  ),
  furtherEdits: {
    about: "it takes several edits",
    of: ({ distance, words }) => (words.length > 1 ? 0 : within(distance - 1, 0, 3)),
  },
} satisfies Record<string, Feature>;
