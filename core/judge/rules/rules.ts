import { LONGEST_AFFIX } from "../../lexicon/affixes.js";
import { lengthClass } from "../../lexicon/census.js";
import { twoPartSplits } from "../../lexicon/compounds.js";
import { passesZipfFilter, type ZipfThresholds } from "../../lexicon/zipf-filter.js";
import { differenceOf } from "../difference.js";
import { formatCount } from "../judge.js";
import { allowedEnding, allowedVariation, type LanguageRules } from "./language-rules.js";

/** A variant that a focus word retrieved. `level` is what the Zipf filter measures: a count, or co-occurrences. */
export interface Retrieved {
  focus: { word: string; level: number };
  variant: { word: string; level: number; count: number; foreign: number };
}

/** What the rules know of the corpus. */
export interface CorpusFacts {
  thresholds: ZipfThresholds;
  /** The words that pass the Zipf filter. */
  wellFormed: ReadonlySet<string>;
  suffixes: ReadonlySet<string>;
  language: LanguageRules;
}

/** Gives a reason to let the variant go, or nothing. */
export type Rule = (pair: Retrieved, facts: CorpusFacts) => string | undefined;

const zipfFilter: Rule = ({ focus, variant }, { thresholds }) => {
  if (passesZipfFilter(thresholds, variant.word, variant.level)) {
    return `Zipf filter: ${formatCount(variant.level)} is above the threshold of ${formatCount(thresholds[lengthClass(variant.word)])} for its length`;
  }
  return variant.level >= focus.level ? "Zipf filter: it is no rarer than the focus word" : undefined;
};

const foreignWord: Rule = ({ variant }) =>
  variant.foreign > variant.count
    ? `foreign word: a foreign list has it ${formatCount(variant.foreign)} times`
    : undefined;

/** A compound is let go, unless the focus word is the same compound with a linking letter that the variant lost. */
const decompounding: Rule = ({ focus, variant }, { wellFormed, language }) => {
  const splits = twoPartSplits(variant.word, (part) => wellFormed.has(part));
  const lostLink = splits.some(([left, right]) => language.links.some((link) => left + link + right === focus.word));
  return splits.length > 0 && !lostLink
    ? `decompounding: "${splits[0][0]}" and "${splits[0][1]}" are both frequent`
    : undefined;
};

/** The shorter word is subtracted from the front of the longer, and what remains is a common suffix. */
const suffixRule: Rule = ({ focus, variant }, { suffixes }) => {
  const [shorter, longer] =
    focus.word.length < variant.word.length ? [focus.word, variant.word] : [variant.word, focus.word];
  const rest = longer.slice(shorter.length);
  const fits = longer.startsWith(shorter) && [...rest].length <= LONGEST_AFFIX && suffixes.has(rest);
  return fits ? `suffix rule: they differ by the common suffix "${rest}"` : undefined;
};

/** The words differ only in their last characters, and each has a common suffix there or none. */
const endingRule: Rule = ({ focus, variant }, { suffixes }) => {
  const { from, to, after } = differenceOf(focus.word, variant.word);
  const endings = [from, to].filter((ending) => ending !== "");
  const fits = after === "" && endings.every((ending) => suffixes.has(ending));
  return fits ? `suffix rule: they differ only in the common suffix "${endings.join('" and "')}"` : undefined;
};

const languageRule: Rule = ({ focus, variant }, { language }) => {
  const allowed =
    allowedVariation(language, focus.word, variant.word) ?? allowedEnding(language, focus.word, variant.word);
  return allowed && `language rule: ${allowed.join("/")} is an accepted variation`;
};

/** In the order in which each publication applies them. */
export const RULES = {
  paper: [zipfFilter, foreignWord, decompounding, suffixRule, languageRule],
  thesis: [endingRule, zipfFilter, foreignWord, languageRule],
};
