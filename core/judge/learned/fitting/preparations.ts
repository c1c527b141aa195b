import type { FocusTables } from "../../../anagram/focus-tables.js";
import type { BigramRows } from "../../../context/bigram-counts.js";
import { startingDifficulty } from "../errors/difficulty.js";
import { startingEditRates } from "../errors/edit-rates.js";
import { findStrayLetters } from "../errors/mixed-scripts.js";
import { Neighbourhood, tierOf } from "../errors/neighbourhood.js";
import { startingRunOns } from "../errors/run-ons.js";
import { NO_SOUNDS } from "../errors/sound-keys.js";
import { startingClustering } from "../errors/typos.js";
import type { EditRatesState, Learned, WordContextsState } from "../model.js";
import { TUNING } from "../tuning.js";
import { Vocabulary } from "../vocabulary.js";
import { describeContexts } from "../word-contexts.js";
import { findAffixRules } from "../words/affix-rules.js";
import { startingAlternations } from "../words/alternations.js";
import { startingCompounds } from "../words/compounds.js";
import { type LetterPaths, letterPathsOf } from "../words/letter-paths.js";
import { findTwins } from "../words/twins.js";
import { findVariationRules } from "../words/variation-rules.js";
import { startingLikeness } from "../words/word-likeness.js";
import type { Basis } from "./basis.js";
import type { PreparationName } from "./part-names.js";

/** What follows from the vocabulary alone, before the first round. */
export interface Prepared
  extends Pick<Learned, "variations" | "alternations" | "mixedScripts" | "suffixes" | "prefixes" | "runOns"> {
  nearTiers: Record<number, FocusTables>;
  farTiers: Record<number, FocusTables>;
  edits: EditRatesState;
  letters: LetterPaths;
  contexts?: WordContextsState;
}

type Preparation = (vocabulary: Vocabulary, basis: Basis, bigrams: BigramRows) => Partial<Prepared>;

const PREPARATIONS: Record<PreparationName, Preparation> = {
  contexts: (_vocabulary, { types, foundation }, bigrams) =>
    bigrams.length > 0 ? { contexts: describeContexts(types, bigrams, foundation.units.input) } : {},
  twins: (vocabulary) => {
    const twins = findTwins(vocabulary);
    return { variations: findVariationRules(vocabulary, twins), alternations: startingAlternations(vocabulary, twins) };
  },
  letters: (vocabulary) => ({ letters: letterPathsOf(vocabulary) }),
  suffixes: (vocabulary) => ({ suffixes: findAffixRules(vocabulary, false) }),
  prefixes: (vocabulary) => ({ prefixes: findAffixRules(vocabulary, true) }),
  errors: (vocabulary) => ({ edits: startingEditRates(vocabulary), runOns: startingRunOns(vocabulary) }),
  farTiers: (vocabulary, { foundation }) => {
    const distances = [2, 3].filter((distance) => distance <= foundation.maxDistance);
    return { farTiers: Object.fromEntries(distances.map((distance) => [distance, tierOf(vocabulary, distance)])) };
  },
  nearTiers: (vocabulary) => {
    const nearTiers = { 1: tierOf(vocabulary, 1) };
    return { nearTiers, mixedScripts: findStrayLetters(vocabulary, new Neighbourhood(vocabulary, nearTiers)) };
  },
};

/** @param bigrams only "contexts" reads them */
export function prepared(name: PreparationName, basis: Basis, bigrams: BigramRows): Partial<Prepared> {
  return PREPARATIONS[name](new Vocabulary(basis.foundation.vocabulary), basis, bigrams);
}

/** What the causes know before the first round. */
export function startingState(vocabulary: Vocabulary, prepared: Prepared): Learned {
  const { variations, alternations, runOns, mixedScripts, suffixes, prefixes } = prepared;
  return {
    typos: {
      tiers: { ...prepared.nearTiers, ...prepared.farTiers },
      sounds: NO_SOUNDS,
      edits: prepared.edits,
      difficulty: startingDifficulty(vocabulary),
      clustering: startingClustering(),
    },
    variations,
    alternations,
    runOns,
    splitWords: { rate: TUNING.startingRate },
    mixedScripts,
    damage: { rules: [] },
    likeness: startingLikeness(vocabulary),
    suffixes,
    prefixes,
    compounds: startingCompounds(vocabulary),
    likelihoods: {},
  };
}
