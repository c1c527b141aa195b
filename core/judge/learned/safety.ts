import { lengthOf } from "../../words.js";
import { differenceOf, withoutApostrophes } from "../difference.js";
import type { Finding } from "../judge.js";
import type { Suspect } from "./features/suspect.js";
import { TUNING } from "./tuning.js";

const digitsOf = (word: string): string => word.replace(/\P{N}/gu, "");

/** Whether a map of single words can hold the correction at all, however sure the error is. */
function suitsMap({ type, best: { kind, correction }, difference }: Suspect): boolean {
  // A fragment is only put right together with its other half.
  if (kind === "split-word") return false;
  // Capitals inside a run-on mark an identifier, and only the sentence can tell a possessive from a plural.
  if ((kind === "run-on" && type.capitalised > 0) || withoutApostrophes(type.word) === correction) return false;
  // A digit may be a misread letter. One that is simply dropped may be a number.
  return digitsOf(type.word) === digitsOf(correction) || (difference.from !== "" && digitsOf(correction) === "");
}

/**
 * Whether the correction may be applied unattended: whether the errors that it is expected to mend outweigh the harm.
 * @param error the probability that the suspect is an error
 * @param right the probability that the correction is right, if it is one
 */
export function isSafe(suspect: Suspect, error: number, right: number): boolean {
  const { spoiledWord, spoiledName, wrongCorrection, commonShare, commonPower } = TUNING.loss;
  const { type, count, model } = suspect;
  const commonness = (1 + count / model.vocabulary.state.tokens / commonShare) ** commonPower;
  const spoiled = spoiledWord + (spoiledName - spoiledWord) * (type.capitalised / type.count);
  const harm = (1 - error) * spoiled * commonness + error * (1 - right) * wrongCorrection;
  return error * right > harm && suitsMap(suspect);
}

/** What is still listed from a list too small to learn from: one edit inside a long word that is far more frequent. */
export function isPlainTypo({ typo, correction, distance, typoCount, correctionCount }: Finding): boolean {
  const { length, ratio } = TUNING.smallList;
  const inside = differenceOf(correction, typo).after !== "";
  return distance === 1 && inside && lengthOf(correction) >= length && correctionCount >= ratio * typoCount;
}
