import { increment } from "../../../lexicon/histogram.js";
import { TUNING } from "../tuning.js";
import { COUNT_FEATURES } from "./count-features.js";
import { EDIT_FEATURES } from "./edit-features.js";
import type { Feature } from "./feature.js";
import { MIXTURE_FEATURES } from "./mixture-features.js";
import { SHAPE_FEATURES } from "./shape-features.js";
import type { Suspect } from "./suspect.js";
import { WORD_FEATURES } from "./word-features.js";

const PLAIN = { ...MIXTURE_FEATURES, ...COUNT_FEATURES, ...SHAPE_FEATURES, ...EDIT_FEATURES, ...WORD_FEATURES };

/** A feature whose weight depends on another. It is shown as part of the first. */
const scaled = (feature: Feature, by: Feature): Feature => ({
  about: feature.about,
  of: (suspect) => feature.of(suspect) * by.of(suspect),
});

export const FEATURES = {
  ...PLAIN,
  oddsOfRunOn: scaled(PLAIN.odds, PLAIN.runOn),
  oddsIfClean: scaled(PLAIN.odds, PLAIN.cleanness),
  oddsBySize: scaled(PLAIN.odds, PLAIN.corpusSize),
  lengthBySize: scaled(PLAIN.length, PLAIN.corpusSize),
  frequentBySize: scaled(PLAIN.frequent, PLAIN.corpusSize),
  frequentRival: scaled(PLAIN.frequent, PLAIN.rival),
  repeatedBySize: scaled(PLAIN.repeated, PLAIN.corpusSize),
  runOnBySize: scaled(PLAIN.runOn, PLAIN.corpusSize),
  runOnByNoise: scaled(PLAIN.runOn, PLAIN.noise),
  supportIfClean: scaled(PLAIN.support, PLAIN.cleanness),
  diacriticIfCutOff: scaled(PLAIN.diacritic, PLAIN.cutOff),
  lettersIfCutOff: scaled(PLAIN.oddLetters, PLAIN.cutOff),
};

type FeatureName = keyof typeof FEATURES;
type Weights = Partial<Record<FeatureName, number>>;

/** A logistic model over the features. */
function modelOf({ bias, weights }: { bias: number; weights: Weights }): (suspect: Suspect) => number {
  const features = Object.keys(weights).map((name) => FEATURES[name as FeatureName].of);
  const factors = Object.values(weights);
  return (suspect) => {
    let logOdds = bias;
    for (let i = 0; i < features.length; i++) logOdds += factors[i] * features[i](suspect);
    return 1 / (1 + Math.exp(-logOdds));
  };
}

const [isError, isRight] = [modelOf(TUNING.isError), modelOf(TUNING.isRight)];

/** What each piece of evidence adds to the log odds of an error, by what it is about. */
export function errorTerms(suspect: Suspect): Map<string, number> {
  const terms = new Map<string, number>();
  for (const [name, weight] of Object.entries<number>(TUNING.isError.weights)) {
    const feature = FEATURES[name as FeatureName];
    increment(terms, feature.about, weight * feature.of(suspect));
  }
  return terms;
}

/** The probability that the suspect is an error. Some strings that look just like typos are meant, so it never reaches 1. */
export const errorProbability = (suspect: Suspect): number => TUNING.ceiling * isError(suspect);

/** The probability that its correction is the right one, if it is an error. */
export const rightProbability = (suspect: Suspect): number => isRight(suspect);
