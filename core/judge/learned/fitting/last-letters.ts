import type { LearnedModel, WordLikenessState } from "../model.js";
import { LetterCounts } from "../words/letter-counts.js";
import type { LetterPaths } from "../words/letter-paths.js";
import type { LETTER_PARTS } from "./part-names.js";

export type LetterPart = Partial<Pick<WordLikenessState, (typeof LETTER_PARTS)[number]>>;

/** @param genuine by word, as the last round left it */
export function letterPart(name: keyof LetterPart, traced: LetterPaths, genuine: Float32Array): LetterPart {
  const counts = new LetterCounts(traced, genuine);
  if (name === "letters") return { letters: counts.finished() };
  return { probabilities: counts.probabilitiesWithout(traced.order, new Float64Array(genuine.length)) };
}

export function withLetters(model: LearnedModel, parts: LetterPart[]): LearnedModel {
  const likeness = Object.assign({ ...model.learned.likeness }, ...parts);
  return { ...model, learned: { ...model.learned, likeness } };
}
