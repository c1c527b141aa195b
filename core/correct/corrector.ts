import { Gap } from "../context/chunk-words.js";
import { FormNotes } from "../context/form-notes.js";
import type { Finding } from "../judge/judge.js";
import type { LearnedJudge } from "../judge/learned/learned-judge.js";
import { NO_WORD } from "../judge/learned/vocabulary.js";
import { compareWords } from "../words.js";
import { type Candidate, CandidateFinder, type WordOptions } from "./candidates.js";
import type { Change, Editor } from "./change.js";
import { type Join, JoinFinder } from "./joins.js";
import { EDGE_OF_PHRASE, LanguageModel } from "./language-model.js";
import { besideHyphen } from "./map-editor.js";
import { restoreCase } from "./restore-case.js";

/** Whitelaw's two confidences: that the token is wrong, to flag it, and that the best suggestion is right, to correct it. */
export interface Thresholds {
  flag: number;
  correct: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = { flag: 0.5, correct: 0.7 };

export interface CorrectorSettings {
  thresholds: Thresholds;
  /** What to do with an established word that looks wrong in its context. */
  realWords: "ignore" | "flag" | "correct";
}

/** A change with the probability that its first suggestion is right. */
export interface RankedChange extends Change {
  certainty: number;
}

/** The weight of the language model against the channel (Whitelaw's lambda). */
const CONTEXT_WEIGHT = 0.8;
const MOST_SUGGESTIONS = 5;
/** One fresh error in this many tokens goes with a slip of one kind at every character; short texts are presumed clean. */
const SLIPS = { perFreshError: 0.15, imaginedTokens: 300, most: 0.02 };
/** The bigram tier is searched for a doubtful word unless a candidate is already this likely. */
const SETTLED = 0.9;

/** Corrects text token by token with a noisy channel: the run's error model, weighed by its language model. */
export class Corrector implements Editor {
  settings: CorrectorSettings = { thresholds: DEFAULT_THRESHOLDS, realWords: "flag" };
  private readonly language: LanguageModel;
  private readonly finder: CandidateFinder;
  private readonly joins: JoinFinder;
  private readonly words: FormNotes<WordOptions>;
  private slipRate = 0;

  constructor(judge: LearnedJudge, findings: ReadonlyMap<string, Finding>, kept: ReadonlySet<string>) {
    this.language = new LanguageModel(judge.scales.vocabulary, judge.scales.contexts);
    this.finder = new CandidateFinder(judge, this.language, findings, kept);
    this.joins = new JoinFinder(judge.scales, this.language, findings);
    this.words = new FormNotes((word, form) => this.finder.optionsFor(word, form));
  }

  changesIn(block: Buffer): RankedChange[] {
    const { words } = this;
    const { tokenizer } = words;
    words.tokenize(block);
    this.slipRate = this.estimateSlips();
    const changes: RankedChange[] = [];
    let previous = EDGE_OF_PHRASE;
    for (let token = 0; token < tokenizer.count; token++) {
      const left = tokenizer.gap[token] === Gap.break ? EDGE_OF_PHRASE : previous;
      const join = this.joinAt(token);
      if (join) {
        changes.push(this.joined(block, token++, join));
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
  private estimateSlips(): number {
    const { count } = this.words.tokenizer;
    let fresh = 0;
    for (let token = 0; token < count; token++) if (this.words.of(token).isFreshError) fresh++;
    return Math.min(SLIPS.most, (SLIPS.perFreshError * fresh) / (count + SLIPS.imaginedTokens));
  }

  private joinAt(token: number): Join | undefined {
    const { words } = this;
    const { gap, count } = words.tokenizer;
    if (token + 1 >= count || gap[token + 1] === Gap.break) return undefined;
    const join = this.joins.joinOf(words.of(token), words.of(token + 1), gap[token + 1]);
    return join && join.confidence >= this.settings.thresholds.correct ? join : undefined;
  }

  /** A word split over two lines is joined on the second, so that every line end stays. */
  private joined(block: Buffer, token: number, { correction, confidence }: Join): RankedChange {
    const { start, end } = this.words.tokenizer;
    const [first, second] = [token, token + 1].map((each) => block.toString("utf8", start[each], end[each]));
    const lineEnd = /[\r\n].*/s.exec(block.toString("utf8", end[token], start[token + 1]))?.[0] ?? "";
    const suggestions = [lineEnd + restoreCase(first + second, correction)];
    return {
      start: start[token],
      end: end[token + 1],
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

  private massOf({ mass, slipMass, distance }: Candidate): number {
    return mass + slipMass * this.slipRate ** distance;
  }

  private fit(left: number, first: number, last: number, right: number, own: number): number {
    return (this.language.attraction(left, first, own) * this.language.attraction(last, right, own)) ** CONTEXT_WEIGHT;
  }

  private decide(block: Buffer, token: number, left: number): { change: RankedChange; last: number } | undefined {
    const { thresholds, realWords } = this.settings;
    const { tokenizer } = this.words;
    const options = this.words.of(token);
    const { absolute, isRealWord, number } = options;
    if (!absolute && isRealWord && (realWords === "ignore" || options.candidates.length === 0)) return undefined;

    const right = this.rightOf(token);
    // A doubtful word's own bigrams are no evidence for it: they are its errors' bigrams.
    const keep =
      options.keepMass *
      (isRealWord ? this.fit(left, number, number, right, 1) : this.fit(left, NO_WORD, NO_WORD, right, 0));
    const score = (candidate: Candidate): { candidate: Candidate; score: number } => ({
      candidate,
      score: this.massOf(candidate) * this.fit(left, candidate.first, candidate.last, right, 0),
    });
    const scored = options.candidates.map(score);
    const totalOf = (): number => scored.reduce((sum, each) => sum + each.score, keep);
    if (!isRealWord && !absolute && !scored.some((each) => each.score > SETTLED * totalOf())) {
      scored.push(...this.finder.besideNeighbours(options, left, right).map(score));
    }
    const total = totalOf();
    const confidence = total > 0 ? 1 - keep / total : 0;
    if (!absolute && (confidence < thresholds.flag || scored.length === 0)) return undefined;

    scored.sort((a, b) => b.score - a.score || compareWords(a.candidate.correction, b.candidate.correction));
    const [start, end] = [tokenizer.start[token], tokenizer.end[token]];
    const ranked = new Set([
      ...(absolute ? [absolute.correction, ...absolute.alternatives] : []),
      ...scored.map((each) => each.candidate.correction),
    ]);
    const suggestions = [...ranked]
      .slice(0, MOST_SUGGESTIONS)
      .map((each) => restoreCase(block.toString("utf8", start, end), each));
    const certainty = absolute ? 1 : scored[0].score / total;
    const mayChange =
      (!isRealWord || realWords === "correct") && (absolute?.kind === "known" || !besideHyphen(tokenizer, token));
    const action = mayChange && certainty >= thresholds.correct ? "correct" : "flag";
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
    return { change, last: scored[0]?.candidate.last ?? NO_WORD };
  }
}
