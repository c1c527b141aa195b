import { TUNING } from "../tuning.js";
import { NO_WORD } from "../vocabulary.js";
import { type Feature, whether, within } from "./feature.js";
import type { Suspect } from "./suspect.js";

/** The productivity of the affix rule that turns the suspect into its correction, if there is one. */
function affixLink({ model, words, difference: { before, from, to, after } }: Suspect): number {
  if (words.length > 1) return 0;
  const { suffixes, prefixes } = model.causes;
  return Math.max(
    suffixes.productivityOf(from + after, to + after),
    prefixes.productivityOf(before + from, before + to),
  );
}

function dividesIntoCommonWords({ model: { vocabulary }, type: { word }, best }: Suspect): boolean {
  const isCommon = (part: string): boolean =>
    vocabulary.find(part) !== NO_WORD && vocabulary.find(part) < TUNING.functionWords;
  for (let cut = 2; cut <= word.length - 2 && best.kind !== "run-on" && best.kind !== "diacritic"; cut++)
    if (isCommon(word.slice(0, cut)) && isCommon(word.slice(cut))) return true;
  return false;
}

const hasDictionary = ({ model }: Suspect): boolean => model.vocabulary.state.dictionaryShare > 0.5;

/** The company that the suspect and its correction keep: their families, their letters, and the user's dictionaries. */
export const WORD_FEATURES = {
  ownFamily: { about: "it has forms of its own", of: ({ family }) => Math.log1p(family.own) },
  mirroredFamily: {
    about: "its forms only mirror those of its correction",
    of: ({ family }) => Math.log1p(family.mirrored),
  },
  affixLink: {
    about: "an affix of the language is all that differs",
    of: (suspect) => Math.log1p(300 * affixLink(suspect)),
  },
  oddLetters: {
    about: "its letters, against those of its correction",
    of: ({ model: { causes }, type, best, words }) =>
      words.length > 1
        ? 0
        : within(Math.log(causes.likeness.rateOf(best.correction) / causes.likeness.rateOf(type.word)) || 0, -10, 20),
  },
  doubtfulCorrection: {
    about: "its correction may be an error too",
    of: ({ model, words }) =>
      1 - Math.min(...words.map((word) => (word === NO_WORD ? 1 : model.vocabulary.genuine[word]))),
  },
  alsoDivides: whether("it is also two of the commonest words run together", dividesIntoCommonWords),
  inDictionary: whether("a dictionary has it", ({ type }) => type.inDictionary),
  outsideDictionary: whether("no dictionary has it", (suspect) => hasDictionary(suspect) && !suspect.type.inDictionary),
  correctionOutsideDictionary: whether(
    "no dictionary has its correction",
    (suspect) =>
      hasDictionary(suspect) && suspect.words.some((word) => !suspect.model.vocabulary.state.inDictionary[word]),
  ),
} satisfies Record<string, Feature>;
