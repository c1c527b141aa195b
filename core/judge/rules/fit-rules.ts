import { commonest, tallyRightParts } from "../../lexicon/affixes.js";
import { type Census, isEmptyColumn } from "../../lexicon/census.js";
import { cutOffFor, sumHistograms } from "../../lexicon/histogram.js";
import { TypeReader, type WordType } from "../../lexicon/type-table.js";
import { passesZipfFilter, type ZipfSettings, zipfThresholds } from "../../lexicon/zipf-filter.js";
import { LIMITS } from "../../limits.js";
import { byFrequency, lengthOf } from "../../words.js";
import type { Fitting } from "../fitting.js";
import { DUTCH_RULES, ENGLISH_RULES, type LanguageRules } from "./language-rules.js";
import { type Level, RuleJudge, type RuleModel } from "./rule-judge.js";

export interface RuleSettings extends ZipfSettings {
  method: "paper" | "thesis";
  maxDistance: number;
  languageRules?: LanguageRules;
}

const PAPER_SUFFIXES = 200;
const THESIS_SUFFIXES = 30;
const THESIS_FOCUS_WORDS = 10_000;
const THESIS_SHORTEST_FOCUS = 7;
/** Bounds the model that every worker holds. */
const MOST_FREQUENT_WORDS = 500_000;

function focusOf(types: WordType[], level: Level): RuleModel["focus"] {
  return {
    words: types.map((type) => type.word),
    counts: Float64Array.from(types, (type) => type.count),
    levels: Float64Array.from(types, (type) => type[level]),
  };
}

/** Drops each focus word that an earlier one has already taken as its variant. */
function withoutVariants(candidates: WordType[], model: RuleModel): WordType[] {
  const judge = new RuleJudge({ ...model, focus: focusOf(candidates, model.level) });
  const isFocus: boolean[] = [];
  for (const type of candidates) isFocus.push(type.keep || !judge.retainedBy(type).some((earlier) => isFocus[earlier]));
  return candidates.filter((_, i) => isFocus[i]);
}

function levelFor(method: RuleSettings["method"], census: Census): Level {
  if (!isEmptyColumn(census.background)) return "background";
  return method === "thesis" && !isEmptyColumn(census.cooccurrences) ? "cooccurrences" : "count";
}

export function ruleFitting(census: Census, settings: RuleSettings): Fitting<RuleModel> {
  const { method, maxDistance } = settings;
  const level = levelFor(method, census);
  const column = level === "count" ? "counts" : level;
  const thresholds = zipfThresholds(census[column], settings);
  const lowestLevel = cutOffFor(sumHistograms(census[column]), MOST_FREQUENT_WORDS);
  const lowestCount = cutOffFor(sumHistograms(census.counts), MOST_FREQUENT_WORDS);
  const meanCounts = zipfThresholds(census.counts, { ...settings, zipf: "mean", zipfFactor: 1 });

  const isWellFormed = (word: string, value: number): boolean =>
    value >= lowestLevel && passesZipfFilter(thresholds, word, value);
  const mayBeFocus = (word: string, count: number): boolean =>
    count >= lowestCount &&
    lengthOf(word) <= LIMITS.judgedLength &&
    (method === "paper" ? passesZipfFilter(meanCounts, word, count) : lengthOf(word) >= THESIS_SHORTEST_FOCUS);

  return {
    selects: (type) => mayBeFocus(type.word, type.count) || isWellFormed(type.word, type[level]),
    fit: ({ types: table, known }) => {
      const types = new TypeReader(table).all().sort(byFrequency);
      const wellFormed = types.filter((type) => isWellFormed(type.word, type[level])).map((type) => type.word);
      const typos = new Set(known.map(([typo]) => typo));
      const candidates = types.filter((type) => mayBeFocus(type.word, type.count) && !typos.has(type.word));
      const paper = method === "paper";
      const model: RuleModel = {
        method,
        maxDistance,
        level,
        focus: focusOf([], level),
        thresholds,
        wellFormed: paper ? wellFormed : [],
        suffixes: paper
          ? commonest(census.suffixes, PAPER_SUFFIXES)
          : commonest(tallyRightParts(new Set(wellFormed)), THESIS_SUFFIXES),
        language: settings.languageRules ?? (paper ? DUTCH_RULES : ENGLISH_RULES),
      };
      model.focus = focusOf(
        paper ? withoutVariants(candidates, model) : candidates.slice(0, THESIS_FOCUS_WORDS),
        level,
      );
      return { model, variations: [], warnings: [] };
    },
  };
}
