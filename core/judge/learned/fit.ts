import type { Census } from "../../lexicon/census.js";
import type { WordType } from "../../lexicon/type-table.js";
import type { Fitting, Material } from "../fitting.js";
import { formatCount } from "../judge.js";
import type { Foundation, LearnedModel, LearnedSettings } from "./model.js";
import { Scales } from "./scales.js";
import { Selection } from "./selection.js";
import { TUNING } from "./tuning.js";
import { VocabularyClues } from "./vocabulary-clues.js";
import { describeContexts } from "./word-contexts.js";

const FEWEST_TYPES = 5000;
/** Smaller shares are not worth tallying. */
const LEAST_SHARE = 0.001;
/** Holds a weight above zero where every explanation underflows. */
const TINY = 1e-200;

/** What the user's lists settle: a kept word is no error, and a known error is one, of the given word if that is a clue. */
function applyUserWords(scales: Scales, tape: Int32Array, known: Material["known"]): number {
  const { subject, weighed } = scales;
  const corrections = known.get(subject.type.word);
  let total = 0;
  for (const entry of weighed.slice(0, scales.size)) {
    const { isError, explainer } = entry.by;
    const fits = corrections
      ? isError && corrections.includes(explainer.describe(subject, tape, entry.at).correction ?? "")
      : !isError;
    entry.weight = fits ? entry.weight + TINY : 0;
    total += entry.weight;
  }
  return total;
}

function seed(scales: Scales, tape: Int32Array): number {
  let total = 0;
  for (let i = 0; i < scales.size; i++) {
    const entry = scales.weighed[i];
    entry.weight = entry.by.explainer.seed?.(scales.subject, tape, entry.at) ?? 0;
    total += entry.weight;
  }
  return total;
}

/** Expectation-maximisation: share each type out among its explanations, refit each explainer to its shares, and repeat. */
function learn(scales: Scales, types: WordType[], known: Material["known"]): void {
  const { subject, vocabulary, weighed } = scales;
  const clues = new VocabularyClues(scales, types);
  clues.gatherFirst();

  for (let round = 0; round <= TUNING.rounds; round++) {
    if (round === 1) clues.gatherSecondEdits();
    const { tape } = clues;
    types.forEach((type, word) => {
      clues.list(word);
      let total = round === 0 ? seed(scales, tape) : scales.weigh(tape);
      if (type.keep || known.has(type.word)) total = applyUserWords(scales, tape, known);
      let genuine = 0;
      for (let i = 0; i < scales.size && total > 0; i++) {
        const entry = weighed[i];
        const share = entry.weight / total;
        if (!entry.by.isError) genuine += share;
        if (share < LEAST_SHARE) continue;
        entry.by.explainer.learn?.(subject, tape, entry.at, share * vocabulary.state.represents[word]);
        if (round > 0) entry.by.traits.learn(subject, entry, share * vocabulary.state.represents[word]);
      }
      vocabulary.genuine[word] = genuine;
    });
    for (const { explainer, traits } of scales.sources) {
      explainer.refit?.();
      traits.refit();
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
      const scales = new Scales(foundation);
      learn(scales, types, known);
      const learned = scales.learned();
      const cautious = selection.types < FEWEST_TYPES;
      const warning = `${formatCount(selection.types)} types are too few to learn from (${formatCount(FEWEST_TYPES)} or more are needed), so only the plainest typos are listed and fewer still are marked safe. Add a larger list of the language with --background.`;
      return {
        model: { method: "learned", ...foundation, learned, cautious },
        variations: learned.variations.patterns,
        warnings: cautious ? [warning] : [],
      };
    },
  };
}
