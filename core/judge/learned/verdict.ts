import { compareWords } from "../../words.js";
import { errorKind } from "../error-kind.js";
import type { ErrorKind } from "../judge.js";
import type { Mixture } from "./mixture.js";

export interface Explanation {
  /** The name of its cause. */
  cause: string;
  weight: number;
  rate: number;
  /** Which of the mixture's weighed candidates it is. */
  candidate: number;
}

/** The explanations that lead to one correction, together. The likeliest of them describes it. */
export interface Correction extends Explanation {
  correction: string;
  /** Where its cause has one. */
  kind: ErrorKind | undefined;
}

/** All that speaks for and against a type. */
export interface Verdict {
  /** Likeliest first. */
  genuine: Explanation[];
  corrections: Correction[];
}

export const totalWeight = (explanations: Explanation[]): number =>
  explanations.reduce((sum, { weight }) => sum + weight, 0);

export const kindOf = (word: string, { kind, correction }: Correction): ErrorKind =>
  kind ?? errorKind(word, correction);

/** An insertion sort, which for a handful is several times quicker than the built-in one. */
function insertByWeight<Item extends Explanation>(sorted: Item[], item: Item): void {
  let at = sorted.length;
  for (; at > 0 && sorted[at - 1].weight < item.weight; at--) sorted[at] = sorted[at - 1];
  sorted[at] = item;
}

/** Of the type that the mixture weighed last. */
export function verdictOf({ weighed, size, subject }: Mixture, fields: Int32Array, leastErrorWeight: number): Verdict {
  const genuine: Explanation[] = [];
  const errors: Correction[] = [];
  for (let candidate = 0; candidate < size; candidate++) {
    const { by, at, weight, rate } = weighed[candidate];
    if (!by.cause.correction) insertByWeight(genuine, { cause: by.name, weight, rate, candidate });
    else if (weight > 0 && weight >= leastErrorWeight) {
      const correction = by.cause.correction(subject, fields, at);
      insertByWeight(errors, { cause: by.name, weight, rate, candidate, correction, kind: by.cause.kind });
    }
  }
  const corrections: Correction[] = [];
  for (const error of errors) {
    const earlier = corrections.find(({ correction }) => correction === error.correction);
    if (earlier) earlier.weight += error.weight;
    else corrections.push(error);
  }
  if (corrections.length > 1)
    corrections.sort((a, b) => b.weight - a.weight || compareWords(a.correction, b.correction));
  return { genuine, corrections };
}
