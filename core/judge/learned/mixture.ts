import type { WordType } from "../../lexicon/type-table.js";
import { Candidates, type Cause, type Estimate, fromField, Step, toField } from "./cause.js";
import type { Learned } from "./model.js";
import { Capitals, type Subject } from "./subject.js";
import { TUNING } from "./tuning.js";
import { TypeLikelihood } from "./type-likelihood.js";
import { NO_WORD, type Vocabulary } from "./vocabulary.js";
import type { WordContexts } from "./word-contexts.js";

export interface Component {
  name: string;
  cause: Cause;
  isError: boolean;
  contextShare: number;
  likelihood: TypeLikelihood;
}

/** One candidate, weighed: its prior times the likelihood of the type's count, capitals and neighbours. */
export interface Weighed extends Estimate {
  by: Component;
  at: number;
  weight: number;
}

export interface Sums {
  error: number;
  genuine: number;
}

const { poorlyExplained } = TUNING;

/** Weighs every cause of a type against the others. It knows them by their contract alone. */
export class Mixture {
  readonly components: Component[];
  /** The first `size` of these are the last subject's candidates. */
  readonly weighed: Weighed[] = [];
  size = 0;
  /** The numbers of the components that gather at each step. */
  private readonly gatherers: number[][];

  constructor(
    causes: Record<string, Cause>,
    readonly subject: Subject,
    vocabulary: Vocabulary,
    private readonly contexts: WordContexts | undefined,
    likelihoods: Learned["likelihoods"],
  ) {
    this.components = Object.entries(causes).map(([name, cause]) => ({
      name,
      cause,
      isError: cause.isError,
      contextShare: cause.contextShare ?? 1,
      likelihood: new TypeLikelihood(vocabulary, cause.fixedCounts, likelihoods[name]),
    }));
    this.gatherers = Object.values(Step).map((step) =>
      this.components.flatMap(({ cause }, number) => ((cause.steps ?? [Step.first]).includes(step) ? number : [])),
    );
  }

  /** Appends the candidates of one step.  */
  gather(candidates: Candidates, step: number): void {
    for (const number of this.gatherers[step]) {
      candidates.cause = number;
      this.components[number].cause.gather(this.subject, candidates, step);
    }
  }

  /** Adds the candidates to `weighed`, not yet weighed, after the first `kept` that are there. */
  list(fields: Int32Array, from: number, to: number, kept = 0): void {
    this.size = kept;
    for (let start = from; start < to; start = fields[start + Candidates.NEXT]) {
      const by = this.components[fields[start]];
      // Fractions, so that the engine stores these fields as doubles from the start.
      this.weighed[this.size] ??= { by, at: 0, weight: 0.5, rate: 0.5, countRow: 0, source: 0, first: 0, last: 0 };
      const entry = this.weighed[this.size++];
      entry.by = by;
      entry.at = start + Candidates.HEAD;
      entry.source = entry.first = entry.last = NO_WORD;
    }
  }

  /** Weighs the listed candidates from `first` on, and returns their sum. */
  weigh(fields: Int32Array, first = 0): number {
    const { subject, contexts } = this;
    const errorWeight =
      (subject.capitals === Capitals.upper ? TUNING.weights.name : 1) *
      (subject.inDictionary ? TUNING.weights.inDictionary : 1);
    let total = 0;
    for (let i = first; i < this.size; i++) {
      const entry = this.weighed[i];
      entry.by.cause.estimate(subject, fields, entry.at, entry);
      entry.weight = entry.rate * entry.by.likelihood.of(subject, entry);
      if (entry.by.isError) entry.weight *= errorWeight;
      if (contexts && entry.weight > 0) entry.weight *= this.contextFit(contexts, fields, entry);
      total += entry.weight;
    }
    return total;
  }

  /** Works out how the listed candidates fit their contexts, ahead of any weighing. */
  noteContexts(fields: Int32Array): void {
    for (let i = 0; i < this.size && this.contexts; i++) {
      const entry = this.weighed[i];
      entry.by.cause.estimate(this.subject, fields, entry.at, entry);
      this.contextFit(this.contexts, fields, entry);
    }
  }

  /**
   * Gathers and weighs one type, going on to the costly steps if need be.
   * @param leastOdds stop as soon as the odds of an error cannot reach these
   * @param thorough try two edits however well the type is explained
   */
  weighInFull(type: WordType, word: number, candidates: Candidates, leastOdds = 0, thorough = false): Sums {
    const sums = { error: 0, genuine: 0 };
    this.subject.set(type, word).spell();
    candidates.length = 0;
    this.size = 0;
    this.takeStep(Step.first, candidates, sums);
    this.takeStep(Step.learnedRules, candidates, sums);
    if (thorough || sums.error + sums.genuine < poorlyExplained.secondEdit)
      this.takeStep(Step.secondEdit, candidates, sums);
    const total = sums.error + sums.genuine;
    const hasAllErrors = total >= poorlyExplained.lastResort || this.isSettled(total);
    if (hasAllErrors && sums.error < leastOdds * sums.genuine) return sums;
    this.takeStep(Step.letters, candidates, sums);
    const withLetters = sums.error + sums.genuine;
    if (hasAllErrors || withLetters >= poorlyExplained.lastResort) return sums;
    if (withLetters < poorlyExplained.thirdEdit) this.takeStep(Step.thirdEdit, candidates, sums);
    this.takeStep(Step.lastResort, candidates, sums);
    return sums;
  }

  /** The candidate that has more than half of this total weight. */
  leader(total: number): Weighed | undefined {
    for (let i = 0; i < this.size; i++) if (this.weighed[i].weight > total / 2) return this.weighed[i];
    return undefined;
  }

  private takeStep(step: number, candidates: Candidates, sums: Sums): void {
    const { size, weighed } = this;
    const from = candidates.length;
    this.gather(candidates, step);
    this.list(candidates.items, from, candidates.length, size);
    this.weigh(candidates.items, size);
    for (let i = size; i < this.size; i++) {
      if (weighed[i].by.isError) sums.error += weighed[i].weight;
      else sums.genuine += weighed[i].weight;
    }
  }

  private isSettled(total: number): boolean {
    const leader = this.leader(total);
    return leader !== undefined && leader.weight > (leader.by.cause.settlesAt ?? Number.POSITIVE_INFINITY);
  }

  /** It is costly and no round of fitting changes it, so it is kept with the candidate. */
  private contextFit(contexts: WordContexts, fields: Int32Array, { by, at, source, first, last }: Weighed): number {
    if (source === NO_WORD && first === NO_WORD) return 1;
    const { type } = this.subject;
    if (fields[at - 2] === Candidates.NO_FIT) {
      const fit = first === NO_WORD ? contexts.fit(type, source, source) : contexts.fit(type, first, last);
      fields[at - 2] = toField(1 - by.contextShare + by.contextShare * fit + Number.MIN_VALUE);
    }
    return fromField(fields[at - 2]);
  }
}
