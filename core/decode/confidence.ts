import type { Evidence } from "./evidence.js";
import { type Features, featuresOf } from "./features.js";
import { TUNING } from "./tuning.js";
import { WEIGHTS } from "./weights.js";

export interface Odds {
  /** The probability that what is written is wrong, so that changing it breaks nothing. */
  faulty: number;
  /** The probability that it is wrong, and that the change mends it. */
  right: number;
}

export const FEATURE_NAMES = Object.keys(WEIGHTS) as (keyof Features)[];

export const logistic = (logit: number): number => 1 / (1 + Math.exp(-logit));

export function oddsOf(evidence: Evidence): Odds {
  const features = featuresOf(evidence);
  let [faulty, mended] = [0, 0];
  for (const name of FEATURE_NAMES) {
    faulty += WEIGHTS[name][0] * features[name];
    mended += WEIGHTS[name][1] * features[name];
  }
  return { faulty: logistic(faulty), right: logistic(faulty) * logistic(mended) };
}

/** Breaking a good word is worse than leaving a bad one. */
export const isWorthMaking = ({ right, faulty }: Odds): boolean => right > TUNING.harmWeight * (1 - faulty);
