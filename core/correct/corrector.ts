import { Gap } from "../context/chunk-words.js";
import { FormNotes } from "../context/form-notes.js";
import { Usage } from "../context/usage.js";
import type { Finding } from "../judge/judge.js";
import type { LearnedJudge } from "../judge/learned/learned-judge.js";
import { NO_WORD } from "../judge/learned/vocabulary.js";
import { compareWords } from "../words.js";
import { type Candidate, CandidateFinder, type WordOptions } from "./candidates.js";
import type { Change, Editor } from "./change.js";
import { foreignStretches } from "./foreign-stretches.js";
import { type Join, JoinFinder, seamOf } from "./joins.js";
import { EDGE_OF_PHRASE, LanguageModel } from "./language-model.js";
import { hasOldLetter, mayBeMeant } from "./may-be-meant.js";
import { restoreCase } from "./restore-case.js";
import { TUNING } from "./tuning.js";

/** Whitelaw's two confidences: that the token is wrong, to flag it, and that the best suggestion is right, to correct it. */
export interface Thresholds {
  flag: number;
  correct: number;
  /** In place of `correct`, for a word of the corpus in a text no noisier than that. A clean corpus makes it stricter. */
  correctFamiliar: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = { flag: 0.5, correct: 0.7, correctFamiliar: 0.9 };

export interface CorrectorSettings {
  thresholds: Thresholds;
  /** What to do with an established word that looks wrong in its context. */
  realWords: "ignore" | "flag" | "correct";
}

/** A change with the probability that its first suggestion is right. */
export interface RankedChange extends Change {
  certainty: number;
}

const LONGEST_SEAM = 12;
const MOST_SUGGESTIONS = 5;
const BYTES_BEFORE = 24;
const { contextWeight, leastDoubt, slips } = TUNING;

/** Corrects text token by token with a noisy channel: the run's error model, weighed by its language model. */
export class Corrector implements Editor {
  settings: CorrectorSettings = { thresholds: DEFAULT_THRESHOLDS, realWords: "flag" };
  private readonly language: LanguageModel;
  private readonly finder: CandidateFinder;
  private readonly joins: JoinFinder;
  private readonly words: FormNotes<WordOptions>;
  private slipRate = 0;

  constructor(
    judge: LearnedJudge,
    findings: Pick<ReadonlyMap<string, Finding>, "get">,
    kept: ReadonlySet<string>,
    private readonly usage = new Usage(),
  ) {
    this.language = new LanguageModel(judge.model.vocabulary, judge.model.contexts);
    this.finder = new CandidateFinder(judge, this.language, findings, kept);
    this.joins = new JoinFinder(judge.model, this.language, this.finder);
    this.words = new FormNotes((word, form) => this.finder.optionsFor(word, form), usage);
  }

  changesIn(block: Buffer): RankedChange[] {
    const { words } = this;
    const { tokenizer } = words;
    words.tokenize(block);
    const foreign = foreignStretches(tokenizer.count, (token) => words.of(token));
    this.slipRate = this.estimateSlips(foreign);
    const changes: RankedChange[] = [];
    let previous = EDGE_OF_PHRASE;
    for (let token = 0; token < tokenizer.count; token++) {
      if (foreign[token] && words.of(token).absolute?.kind !== "known") {
        previous = NO_WORD;
        continue;
      }
      const left = tokenizer.gap[token] === Gap.break ? EDGE_OF_PHRASE : previous;
      const join = this.joinOverSpeck(block, token) ?? this.joinAt(block, token, token + 1);
      if (join) {
        changes.push(this.sparingIntent(block, this.joined(block, token, join)));
        token = join.second;
        previous = join.number;
        continue;
      }
      const decided = this.decide(block, token, left);
      if (decided) changes.push(decided.change);
      previous = decided && decided.change.certainty > 0.5 ? decided.last : words.of(token).number;
    }
    return changes;
  }

  /** A text may be far noisier than the run's corpus. Errors that the run never saw show by how much. */
  private estimateSlips(foreign: Uint8Array): number {
    const { count } = this.words.tokenizer;
    let fresh = 0;
    for (let token = 0; token < count; token++) if (!foreign[token] && this.words.of(token).isFreshError) fresh++;
    return Math.min(slips.most, (slips.perFreshError * fresh) / (count + slips.imaginedTokens));
  }

  private isFamiliar(wasJudged: boolean): boolean {
    return wasJudged && this.slipRate < slips.noisy;
  }

  private correctsFrom(wasJudged: boolean): number {
    const { correct, correctFamiliar } = this.settings.thresholds;
    return this.isFamiliar(wasJudged) ? correctFamiliar : correct;
  }

  /** What may be meant is only flagged. In noisy text, most of that is damage after all. */
  private sparingIntent(block: Buffer, change: RankedChange): RankedChange {
    if (change.action === "flag") return change;
    const { start, end, suggestions } = change;
    const proposal = {
      written: block.toString("utf8", start, end),
      replacement: suggestions[0],
      before: block.toString("utf8", Math.max(0, start - BYTES_BEFORE), start),
    };
    const isClean = !this.usage.isNoisy && this.slipRate < slips.noisy;
    const isMeant = hasOldLetter(proposal.written, this.usage) || (isClean && mayBeMeant(proposal, this.usage));
    return isMeant ? { ...change, action: "flag" } : change;
  }

  private joinAt(block: Buffer, first: number, second: number): (Join & { second: number }) | undefined {
    const { words, joins } = this;
    const { start, end, gap, count } = words.tokenizer;
    if (second >= count || start[second] - end[first] > LONGEST_SEAM) return undefined;
    const [left, right] = [words.of(first), words.of(second)];
    if (gap[second] !== Gap.hyphen && !joins.mayJoin(left, right)) return undefined;
    const seam = seamOf(block.toString("utf8", end[first], start[second]));
    // After one letter, a stop marks an initial or an abbreviation. Before a capital, it is a stop.
    if (seam === "debris" && left.word.length === 1) return undefined;
    if (!seam || (seam === "debris" && words.tokenizer.forms[words.tokenizer.form[second]] !== right.word))
      return undefined;
    const join = joins.joinOf(left, right, seam);
    return join && join.confidence >= this.correctsFrom(left.wasJudged && right.wasJudged)
      ? { ...join, second }
      : undefined;
  }

  /** "assault- l ing": a letter from the margin has come between the pieces. */
  private joinOverSpeck(block: Buffer, token: number): (Join & { second: number }) | undefined {
    const { gap, count } = this.words.tokenizer;
    return token + 2 < count && gap[token + 1] === Gap.hyphen ? this.joinAt(block, token, token + 2) : undefined;
  }

  private joined(
    block: Buffer,
    first: number,
    { correction, confidence, second }: Join & { second: number },
  ): RankedChange {
    const { start, end } = this.words.tokenizer;
    const written =
      block.toString("utf8", start[first], end[first]) + block.toString("utf8", start[second], end[second]);
    const suggestions = [restoreCase(written, correction, this.usage.dotless)];
    return {
      start: start[first],
      end: end[second],
      action: "correct",
      kind: "split-word",
      confidence,
      suggestions,
      certainty: confidence,
    };
  }

  /** The word after the token, as it is most likely meant. */
  private rightOf(token: number): number {
    const { gap, count } = this.words.tokenizer;
    if (token + 1 >= count || gap[token + 1] === Gap.break) return EDGE_OF_PHRASE;
    const { candidates, keepMass, number, isRealWord } = this.words.of(token + 1);
    let best = { mass: keepMass, number };
    for (const candidate of isRealWord ? [] : candidates)
      if (this.massOf(candidate) > best.mass) best = { mass: this.massOf(candidate), number: candidate.first };
    return best.number;
  }

  private massOf({ mass, slipMass, distance }: Candidate, slipRate = this.slipRate): number {
    return mass + slipMass * slipRate ** distance;
  }

  private fit(left: number, first: number, last: number, right: number, own: number): number {
    return this.language.attraction(left, first, own) * this.language.attraction(last, right, own);
  }

  private decide(block: Buffer, token: number, left: number): { change: RankedChange; last: number } | undefined {
    const { thresholds, realWords } = this.settings;
    const { tokenizer } = this.words;
    const options = this.words.of(token);
    const { absolute, number, doubt } = options;
    const isRealWord = options.isRealWord && (this.slipRate < slips.noisy || doubt < leastDoubt.noisy);
    if (!absolute && isRealWord && (realWords === "ignore" || options.candidates.length === 0)) return undefined;

    const isFamiliar = this.isFamiliar(options.wasJudged);
    if (isFamiliar && !isRealWord && doubt < leastDoubt.familiar && !absolute) return undefined;

    const right = this.rightOf(token);
    const hasOwnBigrams = isRealWord || options.isFrequent;
    const weight = hasOwnBigrams ? contextWeight.realWord : isFamiliar ? contextWeight.judged : contextWeight.fresh;
    const slipRate = Math.max(this.slipRate, isRealWord ? slips.realWord : 0);
    // A rare word's own bigrams are no evidence for it: they may be its error's bigrams.
    const own = hasOwnBigrams ? number : NO_WORD;
    const keep = options.keepMass * this.fit(left, own, own, right, 1) ** weight;
    const score = (candidate: Candidate): { candidate: Candidate; score: number } => ({
      candidate,
      score: this.massOf(candidate, slipRate) * this.fit(left, candidate.first, candidate.last, right, 0) ** weight,
    });
    const scored = options.candidates.map(score);
    const totalOf = (): number => scored.reduce((sum, each) => sum + each.score, keep);
    if (!hasOwnBigrams && !absolute && !scored.some((each) => each.score > TUNING.settled * totalOf())) {
      scored.push(...this.finder.besideNeighbours(options, left, right).map(score));
    }
    const total = totalOf();
    const confidence = total > 0 ? 1 - keep / total : 0;
    const ceiling = options.isListed && !hasOwnBigrams ? TUNING.listedThreshold : 1;
    if (!absolute && (confidence < Math.min(ceiling, thresholds.flag) || scored.length === 0)) return undefined;

    scored.sort((a, b) => b.score - a.score || compareWords(a.candidate.correction, b.candidate.correction));
    const [start, end] = [tokenizer.start[token], tokenizer.end[token]];
    const ranked = new Set([
      ...(absolute ? [absolute.correction, ...absolute.alternatives] : []),
      ...scored.map((each) => each.candidate.correction),
    ]);
    const suggestions = [...ranked]
      .slice(0, MOST_SUGGESTIONS)
      .map((each) => restoreCase(block.toString("utf8", start, end), each, this.usage.dotless));
    const certainty = absolute ? 1 : scored[0].score / total;
    const mayChange = !isRealWord || realWords === "correct";
    const action =
      mayChange && certainty >= Math.min(ceiling, this.correctsFrom(options.wasJudged)) ? "correct" : "flag";
    const kind = absolute?.kind ?? (isRealWord ? "real-word" : scored[0].candidate.kind);
    const change: RankedChange = {
      start,
      end,
      action,
      kind,
      confidence: absolute?.confidence ?? confidence,
      suggestions,
      certainty,
    };
    return {
      change: absolute ? change : this.sparingIntent(block, change),
      last: scored[0]?.candidate.last ?? NO_WORD,
    };
  }
}
