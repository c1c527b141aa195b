import { distanceBetween } from "../../../anagram/edit-distance.js";
import type { WordType } from "../../../lexicon/type-table.js";
import { type Difference, differenceOf } from "../../difference.js";
import type { ErrorKind } from "../../judge.js";
import type { FittedModel } from "../fitted-model.js";
import { type Correction, kindOf, totalWeight, type Verdict } from "../verdict.js";
import type { Family } from "./family.js";

/** A type with its likeliest correction: all that a feature may look at. */
export interface Suspect {
  model: FittedModel;
  type: WordType;
  /** In units of the list's lowest usual count. */
  count: number;
  verdict: Verdict;
  best: Correction & { kind: ErrorKind };
  errorWeight: number;
  genuineWeight: number;
  /** The vocabulary's numbers for the words of the correction. */
  words: number[];
  distance: number;
  difference: Difference;
  family: Family;
}

export function suspectOf(model: FittedModel, type: WordType, count: number, verdict: Verdict): Suspect {
  const [leader] = verdict.corrections;
  const { cause, weight, rate, candidate, correction } = leader;
  const best = { cause, weight, rate, candidate, correction, kind: kindOf(type.word, leader) };
  return {
    model,
    type,
    count,
    verdict,
    best,
    errorWeight: totalWeight(verdict.corrections),
    genuineWeight: totalWeight(verdict.genuine),
    words: best.correction.split(" ").map((word) => model.vocabulary.find(word)),
    distance: distanceBetween(type.word, best.correction),
    difference: differenceOf(best.correction, type.word),
    family: model.families.of(type.word, count, best.correction),
  };
}
