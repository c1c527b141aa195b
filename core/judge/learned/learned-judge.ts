import { distanceBetween } from "../../anagram/edit-distance.js";
import type { WordType } from "../../lexicon/type-table.js";
import type { Finding, Judge, Variant } from "../judge.js";
import { Candidates } from "./cause.js";
import { explanationLines } from "./explanation-lines.js";
import { errorProbability, rightProbability } from "./features/calibration.js";
import { type Suspect, suspectOf } from "./features/suspect.js";
import { FittedModel } from "./fitted-model.js";
import type { LearnedModel } from "./model.js";
import { isPlainTypo, isSafe } from "./safety.js";
import { isJudged } from "./spelling.js";
import { TUNING } from "./tuning.js";
import { type Explanation, type Verdict, verdictOf } from "./verdict.js";
import { NO_WORD } from "./vocabulary.js";

const MOST_ALTERNATIVES = 4;
const tuning = TUNING.judging;

/** Decides by the learned model: the mixture of causes proposes, and the features say how far to believe it. */
export class LearnedJudge implements Judge {
  readonly model: FittedModel;
  private readonly candidates = new Candidates();
  private readonly leastOdds: number;

  /** @param spellCheck asks the user's Hunspell dictionaries */
  constructor(
    private readonly stored: LearnedModel,
    private readonly spellCheck: (word: string) => boolean = () => false,
  ) {
    this.model = new FittedModel(stored, stored.learned);
    this.leastOdds = tuning.leastOdds * Math.min(1, 2 * stored.minConfidence) ** 3;
  }

  /** The input's count for one occurrence. */
  get unit(): number {
    return this.stored.units.input;
  }

  /** Whether a `--dictionary` has the case-folded word, be it in the corpus or not. */
  isInDictionary(word: string): boolean {
    const { vocabulary } = this.model;
    const number = isJudged(word) ? vocabulary.find(word) : NO_WORD;
    return number === NO_WORD ? this.spellCheck(word) : vocabulary.state.inDictionary[number] === 1;
  }

  judge(type: WordType, onVariant?: (variant: Variant) => void): Finding | undefined {
    if (!isJudged(type.word)) return undefined;
    const { vocabulary, mixture, causes } = this.model;
    const word = vocabulary.find(type.word);
    const mayBeVariant = word === NO_WORD || causes.variations.state.variants[word] === 1;
    if (!mayBeVariant && vocabulary.genuine[word] > tuning.surelyGenuine && type.count > 2 * this.unit)
      return undefined;
    const { error, genuine } = mixture.weighInFull(type, word, this.candidates, this.leastOdds);
    const suspect =
      error > this.leastOdds * genuine
        ? this.suspectIn(type, verdictOf(mixture, this.candidates.items, tuning.leastShare * error))
        : undefined;
    const finding = suspect && this.findingOf(suspect);
    const variant = finding || !mayBeVariant ? undefined : this.variantOf(type, error + genuine);
    if (!variant) return finding;
    onVariant?.(variant);
    return this.stored.normaliseVariants ? normalised(variant) : undefined;
  }

  /** Every explanation of the type, whatever fitting made of it, and the probability that it is an error. */
  consider(type: WordType, thorough = false): Verdict & { suspect: Suspect | undefined; error: number } {
    this.model.mixture.weighInFull(type, this.model.vocabulary.find(type.word), this.candidates, 0, thorough);
    const verdict = verdictOf(this.model.mixture, this.candidates.items, 0);
    const suspect = this.suspectIn(type, verdict);
    return { ...verdict, suspect, error: suspect ? errorProbability(suspect) : 0 };
  }

  /** Completes "It is ...", for an explanation of the type that was weighed last. */
  describe({ candidate }: Explanation): string {
    const { weighed, subject } = this.model.mixture;
    return weighed[candidate].by.cause.describe(subject, this.candidates.items, weighed[candidate].at);
  }

  explain(type: WordType): string[] {
    if (!isJudged(type.word))
      return ["It holds signs or digits, or is very long, so it is taken for an identifier and left alone."];
    const inDictionary = type.inDictionary || this.isInDictionary(type.word);
    const considered = this.consider({ ...type, inDictionary });
    const caution =
      "The list was too small to learn from, so these weights are rough and only the plainest typos are listed.";
    const listed = considered.suspect || !inDictionary ? [] : ["A dictionary has it."];
    return [
      ...explanationLines(considered, considered.suspect, (each) => this.describe(each)),
      ...listed,
      ...(this.stored.cautious ? [caution] : []),
    ];
  }

  private suspectIn(type: WordType, verdict: Verdict): Suspect | undefined {
    return verdict.corrections.length > 0
      ? suspectOf(this.model, type, this.model.mixture.subject.count, verdict)
      : undefined;
  }

  private findingOf(suspect: Suspect): Finding | undefined {
    const { cautious, minConfidence } = this.stored;
    const { type, best, verdict } = suspect;
    const error = errorProbability(suspect);
    // The features lean on rates that a small list cannot give.
    const rough = Math.min(
      TUNING.smallList.confidence,
      suspect.errorWeight / (suspect.errorWeight + suspect.genuineWeight),
    );
    const confidence = Number((cautious ? rough : error).toFixed(3));
    if (confidence === 0 || confidence < minConfidence) return undefined;
    const finding = {
      typo: type.word,
      correction: best.correction,
      confidence,
      safe: !cautious && isSafe(suspect, error, rightProbability(suspect)),
      typoCount: type.count,
      correctionCount: this.model.inputCountOf(best.correction),
      distance: suspect.distance,
      kind: this.model.kindHere(best.kind),
      alternatives: verdict.corrections.slice(1, 1 + MOST_ALTERNATIVES).map((other) => other.correction),
      reason: `Most likely ${this.describe(best)}. If it is no error, it is ${this.describe(verdict.genuine[0])}.`,
    };
    return !cautious || isPlainTypo(finding) ? finding : undefined;
  }

  /** Of the type that was last weighed. */
  private variantOf({ word, count }: WordType, total: number): Variant | undefined {
    const { mixture } = this.model;
    const leader = mixture.leader(total);
    const usual = leader?.by.cause.usualSpelling?.(this.candidates.items, leader.at);
    return usual === undefined ? undefined : { word, usual, count, usualCount: this.model.inputCountOf(usual) };
  }
}

function normalised({ word, usual, count, usualCount }: Variant): Finding {
  return {
    typo: word,
    correction: usual,
    confidence: TUNING.ceiling,
    safe: true,
    typoCount: count,
    correctionCount: usualCount,
    distance: distanceBetween(word, usual),
    kind: "variant",
    alternatives: [],
    reason: `It is a regular variant of "${usual}", and the run was asked to normalise those.`,
  };
}
