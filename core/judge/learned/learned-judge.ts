import { distanceBetween } from "../../anagram/edit-distance.js";
import type { WordType } from "../../lexicon/type-table.js";
import type { Finding, Judge } from "../judge.js";
import { Clues } from "./explainer.js";
import type { LearnedModel } from "./model.js";
import { isPlainTypo, isSafe, PLAIN_TYPO_CONFIDENCE } from "./safety.js";
import { Scales } from "./scales.js";
import { isJudged } from "./spelling.js";
import { confidenceOf, type Explanation, oddsFor, totalWeight, type Verdict, verdictOf } from "./verdict.js";
import { NO_WORD } from "./vocabulary.js";

const MOST_ALTERNATIVES = 4;
const LEAST_ALTERNATIVE_SHARE = 0.001;
const MOST_EXPLAINED = 5;
/** Fitting has weighed the vocabulary's words already; those that it found this surely genuine are not weighed again. */
const SURELY_GENUINE = 0.998;

function percent(share: number): string {
  if (share < 0.001) return "<0.1%";
  return share > 0.999 ? ">99.9%" : `${(100 * share).toFixed(1)}%`;
}

/** Decides by the learned model: a type is an error as far as errors explain it better than words do. */
export class LearnedJudge implements Judge {
  readonly scales: Scales;
  private readonly clues = new Clues();
  private readonly leastOdds: number;

  constructor(private readonly model: LearnedModel) {
    this.scales = new Scales(model, model.learned);
    this.leastOdds = oddsFor(model.minConfidence);
  }

  /** The input's count for one occurrence. */
  get unit(): number {
    return this.model.units.input;
  }

  judge(type: WordType): Finding | undefined {
    if (!isJudged(type.word)) return undefined;
    const { scales, model } = this;
    const word = scales.vocabulary.find(type.word);
    if (word !== NO_WORD && scales.vocabulary.genuine[word] > SURELY_GENUINE && type.count > 2 * model.units.input)
      return undefined;
    const { error, genuine } = scales.weighInFull(type, word, this.clues, this.leastOdds);
    let confidence = confidenceOf(error, genuine);
    if (model.cautious) confidence = Math.min(confidence, PLAIN_TYPO_CONFIDENCE);
    confidence = Number(confidence.toFixed(3));
    if (confidence === 0 || confidence < model.minConfidence) return undefined;

    const verdict = this.verdict(LEAST_ALTERNATIVE_SHARE * error);
    const [best, ...others] = verdict.corrections;
    const finding = {
      typo: type.word,
      correction: best.correction,
      confidence,
      safe: false,
      typoCount: type.count,
      correctionCount: scales.inputCountOf(best.correction),
      distance: distanceBetween(type.word, best.correction),
      kind: best.kind,
      alternatives: others.slice(0, MOST_ALTERNATIVES).map((other) => other.correction),
      reason: `Most likely ${best.text}. If it is no error, it is ${verdict.genuine[0].text}.`,
    };
    if (model.cautious) return isPlainTypo(finding) ? finding : undefined;
    return { ...finding, safe: isSafe(scales, finding, best.weight / error, best.weight / genuine) };
  }

  /** Every explanation of the type, whatever fitting made of it. */
  consider(type: WordType, thorough = false): Verdict {
    this.scales.weighInFull(type, this.scales.vocabulary.find(type.word), this.clues, 0, thorough);
    return this.verdict(0);
  }

  explain(type: WordType): string[] {
    if (!isJudged(type.word))
      return ["It holds signs or digits, or is very long, so it is taken for an identifier and left alone."];
    const { genuine, corrections } = this.consider(type);
    const confidence = confidenceOf(totalWeight(corrections), totalWeight(genuine));
    const lines = (explanations: Explanation[], share: number): string[] =>
      explanations
        .slice(0, MOST_EXPLAINED)
        .map(({ weight, text }) => `  ${percent((share * weight) / totalWeight(explanations)).padStart(6)}  ${text}`);
    const caution = this.model.cautious
      ? ["The list was too small to learn from, so these weights are rough and only the plainest typos are listed."]
      : [];
    return [
      corrections.length > 0
        ? `An error (${percent(confidence)}):`
        : "No more frequent word lies near it, and it is no run-on.",
      ...lines(corrections, confidence),
      `A word (${percent(1 - confidence)}):`,
      ...lines(genuine, 1 - confidence),
      ...caution,
    ];
  }

  private verdict(leastErrorWeight: number): Verdict {
    const { scales, clues } = this;
    const explanations: Explanation[] = [];
    for (const { by, at, weight } of scales.weighed.slice(0, scales.size)) {
      if (!by.isError || (weight > 0 && weight >= leastErrorWeight))
        explanations.push({ ...by.explainer.describe(scales.subject, clues.items, at), weight });
    }
    return verdictOf(explanations);
  }
}
