import { compareWords } from "../../words.js";
import type { Description } from "./explainer.js";
import { TUNING } from "./tuning.js";

export interface Explanation extends Description {
  weight: number;
}

/** The explanations that lead to one correction, together. */
export type Correction = Required<Explanation>;

/** All that speaks for and against a type. */
export interface Verdict {
  /** Likeliest first. */
  genuine: Explanation[];
  corrections: Correction[];
}

export const totalWeight = (explanations: Explanation[]): number =>
  explanations.reduce((sum, { weight }) => sum + weight, 0);

export function verdictOf(explanations: Explanation[]): Verdict {
  const genuine: Explanation[] = [];
  const corrections = new Map<string, Correction>();
  for (const explanation of explanations.sort((a, b) => b.weight - a.weight)) {
    const { correction, kind } = explanation;
    if (correction === undefined || kind === undefined) {
      genuine.push(explanation);
      continue;
    }
    const earlier = corrections.get(correction);
    if (earlier) earlier.weight += explanation.weight;
    else corrections.set(correction, { ...explanation, correction, kind });
  }
  return {
    genuine,
    corrections: [...corrections.values()].sort(
      (a, b) => b.weight - a.weight || compareWords(a.correction, b.correction),
    ),
  };
}

/**
 * The probability of an error. The model's parts overlap, so its raw odds are too sure, and are tempered.
 * Some strings that look just like typos are meant, so no confidence reaches 1.
 */
export function confidenceOf(errorWeight: number, genuineWeight: number): number {
  if (errorWeight === 0) return 0;
  return TUNING.ceiling / (1 + (genuineWeight / errorWeight) ** TUNING.temperature);
}

/** The raw odds below which a confidence, rounded, falls short of this one. */
export function oddsFor(confidence: number): number {
  const lowest = Math.min(TUNING.ceiling, Math.max(0, confidence - 0.001));
  return (lowest / (TUNING.ceiling - lowest)) ** (1 / TUNING.temperature);
}
