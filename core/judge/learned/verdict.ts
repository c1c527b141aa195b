import { compareWords } from "../../words.js";
import type { ErrorKind } from "../judge.js";
import type { Description } from "./cause.js";

export interface Explanation extends Description {
  /** The name of its cause. */
  cause: string;
  weight: number;
  rate: number;
}

/** The explanations that lead to one correction, together. The likeliest of them describes it. */
export interface Correction extends Explanation {
  correction: string;
  kind: ErrorKind;
}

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
    else corrections.set(correction, explanation as Correction);
  }
  return {
    genuine,
    corrections: [...corrections.values()].sort(
      (a, b) => b.weight - a.weight || compareWords(a.correction, b.correction),
    ),
  };
}
