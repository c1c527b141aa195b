import type { Census } from "../../lexicon/census.js";
import type { WordType } from "../../lexicon/type-table.js";
import type { Fitting, Material } from "../fitting.js";
import { formatCount } from "../judge.js";
import { Step } from "./cause.js";
import { FittedModel } from "./fitted-model.js";
import type { Mixture } from "./mixture.js";
import type { Foundation, LearnedModel, LearnedSettings } from "./model.js";
import { isOnlyInDictionary, Selection } from "./selection.js";
import { TUNING } from "./tuning.js";
import { VocabularyCandidates } from "./vocabulary-candidates.js";
import { describeContexts } from "./word-contexts.js";

/** Holds a weight above zero where every explanation underflows. */
const TINY = 1e-200;

/** What the user's lists settle: a kept word is no error, and a known error is one, of the given word if that is a candidate. */
function applyUserWords(mixture: Mixture, fields: Int32Array, known: Material["known"]): number {
  const { subject, weighed } = mixture;
  const corrections = known.get(subject.type.word);
  let total = 0;
  for (const entry of weighed.slice(0, mixture.size)) {
    const { isError, cause } = entry.by;
    const fits = corrections
      ? isError && corrections.includes(cause.describe(subject, fields, entry.at).correction ?? "")
      : !isError;
    entry.weight = fits ? entry.weight + TINY : 0;
    total += entry.weight;
  }
  return total;
}

function seed(mixture: Mixture, fields: Int32Array): number {
  let total = 0;
  for (let i = 0; i < mixture.size; i++) {
    const entry = mixture.weighed[i];
    entry.weight = entry.by.cause.seed?.(mixture.subject, fields, entry.at) ?? 0;
    total += entry.weight;
  }
  return total;
}

/** Expectation-maximisation: share each type out among its explanations, refit each cause to its shares, and repeat. */
function learn({ mixture, vocabulary }: FittedModel, types: WordType[], known: Material["known"]): void {
  const { subject, weighed } = mixture;
  const candidates = new VocabularyCandidates(mixture, vocabulary, types);
  candidates.gather([Step.first, Step.letters]);

  for (let round = 0; round <= TUNING.fitting.rounds; round++) {
    if (round === 1) candidates.gather([Step.secondEdit], TUNING.poorlyExplained.secondEdit);
    if (round === TUNING.fitting.learnedRulesRound) candidates.gather([Step.learnedRules]);
    const { fields } = candidates;
    types.forEach((type, word) => {
      if (isOnlyInDictionary(type)) return;
      candidates.list(word);
      let total = round === 0 ? seed(mixture, fields) : mixture.weigh(fields);
      if (type.keep || known.has(type.word)) total = applyUserWords(mixture, fields, known);
      let genuine = 0;
      for (let i = 0; i < mixture.size && total > 0; i++) {
        const entry = weighed[i];
        const share = entry.weight / total;
        if (!entry.by.isError) genuine += share;
        if (share < TUNING.fitting.leastShare) continue;
        entry.by.cause.learn?.(subject, fields, entry.at, share * vocabulary.state.represents[word]);
        entry.by.likelihood.tally(share, vocabulary.state.represents[word]);
        if (round > 0) entry.by.likelihood.learn(subject, entry, share * vocabulary.state.represents[word]);
      }
      vocabulary.genuine[word] = genuine;
    });
    for (const { cause, likelihood } of mixture.components) {
      cause.refit?.();
      likelihood.refit();
    }
  }
}

export function learnedFitting(census: Census, settings: LearnedSettings): Fitting<LearnedModel> {
  const selection = new Selection(census);
  return {
    selects: (table, row) => selection.selects(table, row),
    fit: ({ types, bigrams, known }) => {
      const { units } = selection;
      const foundation: Foundation = { ...settings, units, vocabulary: selection.vocabularyOf(types) };
      if (bigrams.length > 0) foundation.contexts = describeContexts(types, bigrams, units.input);
      const fitted = new FittedModel(
        foundation,
        undefined,
        types.map((type) => type.word),
      );
      learn(fitted, types, known);
      const learned = fitted.learned();
      const cautious = selection.types < TUNING.smallList.types;
      const warning = `${formatCount(selection.types)} types are too few to learn from (${formatCount(TUNING.smallList.types)} or more are needed), so only the plainest typos are listed and fewer still are marked safe. Add a larger list of the language with --background.`;
      return {
        model: { method: "learned", ...foundation, learned, cautious },
        variations: learned.variations.patterns,
        warnings: cautious ? [warning] : [],
      };
    },
  };
}
