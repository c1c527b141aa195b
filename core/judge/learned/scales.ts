import type { WordType } from "../../lexicon/type-table.js";
import { CompoundTypos } from "./errors/compound-typos.js";
import { InheritedTypos } from "./errors/inherited-typos.js";
import { MixedScripts } from "./errors/mixed-scripts.js";
import { RunOns } from "./errors/run-ons.js";
import { SplitWords } from "./errors/split-words.js";
import { Typos } from "./errors/typos.js";
import { Clues, type Explainer, type Reading, Step } from "./explainer.js";
import type { Foundation, Learned } from "./model.js";
import { Capitals, Subject } from "./subject.js";
import { Traits } from "./traits.js";
import { TUNING } from "./tuning.js";
import { NO_WORD, Vocabulary } from "./vocabulary.js";
import { WordContexts } from "./word-contexts.js";
import { Compounds } from "./words/compounds.js";
import { Derivations } from "./words/derivations.js";
import { ForeignWords } from "./words/foreign-words.js";
import { LongCompounds } from "./words/long-compounds.js";
import { Variations } from "./words/variations.js";
import { WordLikeness } from "./words/word-likeness.js";
import { WrittenOnPurpose } from "./words/written-on-purpose.js";

export interface Source {
  name: string;
  explainer: Explainer;
  isError: boolean;
  traits: Traits;
}

/** One clue, weighed. */
export interface Weighed extends Reading {
  by: Source;
  at: number;
  weight: number;
}

export interface Sums {
  error: number;
  genuine: number;
}

/** The costly explanations are tried only if all the others together weigh less than this. */
export const POORLY_EXPLAINED = { secondEdit: 1e-4, thirdEdit: 2e-6, lastResort: 1e-5, compound: 1e-8 };

/** Weighs every explanation of a type against the others. */
export class Scales {
  readonly vocabulary: Vocabulary;
  readonly contexts: WordContexts | undefined;
  readonly subject: Subject;
  readonly typos: Typos;
  readonly runOns: RunOns;
  readonly splitWords: SplitWords;
  readonly compounds: Compounds;
  readonly sources: Source[];
  /** The first `size` of these are the last subject's clues. */
  readonly weighed: Weighed[] = [];
  size = 0;
  readonly learned: () => Learned;
  /** The numbers of the sources that gather at each step. */
  private readonly gatherers: number[][];

  constructor(foundation: Foundation, learned?: Learned) {
    const vocabulary = new Vocabulary(foundation.vocabulary);
    this.vocabulary = vocabulary;
    this.contexts = foundation.contexts && new WordContexts(vocabulary, foundation.contexts);
    this.subject = new Subject(vocabulary, foundation.units);
    this.typos = new Typos(vocabulary, foundation.maxDistance, learned?.typos);
    this.runOns = new RunOns(vocabulary, this.contexts, learned?.runOns);
    this.compounds = new Compounds(vocabulary, learned?.compounds);
    const variations = new Variations(vocabulary, this.typos, learned?.variations);
    this.splitWords = new SplitWords(vocabulary, this.contexts, learned?.splitWords);
    const compoundTypos = new CompoundTypos(vocabulary, this.typos, this.compounds, variations);
    const mixedScripts = new MixedScripts(vocabulary, this.typos.neighbourhood, learned?.mixedScripts);
    const suffixes = new Derivations(vocabulary, false, learned?.suffixes);
    const inherited = new InheritedTypos(vocabulary, this.typos.neighbourhood, suffixes);
    const errors: Explainer[] = [inherited, this.typos, this.runOns, this.splitWords, mixedScripts, compoundTypos];
    const stateful = {
      typos: this.typos,
      variations,
      runOns: this.runOns,
      splitWords: this.splitWords,
      mixedScripts,
      likeness: new WordLikeness(vocabulary, learned?.likeness),
      suffixes,
      prefixes: new Derivations(vocabulary, true, learned?.prefixes),
      compounds: this.compounds,
    };
    const explainers = {
      ...stateful,
      inherited,
      longCompounds: new LongCompounds(vocabulary, this.compounds),
      onPurpose: new WrittenOnPurpose(vocabulary),
      foreign: new ForeignWords(),
      compoundTypos,
    };
    this.sources = Object.entries(explainers).map(([name, explainer]) => {
      const isError = errors.includes(explainer);
      // Compound typos are not fitted, and take after the other typos.
      return {
        name,
        explainer,
        isError,
        traits: new Traits(
          vocabulary,
          isError && explainer !== inherited,
          learned?.traits[explainer === compoundTypos ? "typos" : name],
        ),
      };
    });
    this.gatherers = Object.values(Step).map((step) =>
      this.sources.flatMap(({ explainer }, source) => ((explainer.steps ?? [Step.first]).includes(step) ? source : [])),
    );
    this.learned = () => ({
      ...(Object.fromEntries(Object.entries(stateful).map(([name, { state }]) => [name, state])) as Omit<
        Learned,
        "traits"
      >),
      traits: Object.fromEntries(this.sources.map(({ name, traits }) => [name, traits.state])),
    });
  }

  /** Appends the clues of one step. The subject must be spelled. */
  gather(clues: Clues, step: number): void {
    for (const source of this.gatherers[step]) {
      const start = clues.length;
      clues.explainer = source;
      this.sources[source].explainer.gather(this.subject, clues, step);
      clues.lastGathered = start;
    }
  }

  /** Adds the clues to `weighed`, not yet weighed, after the first `kept` that are there. */
  list(tape: Int32Array, from: number, to: number, kept = 0): void {
    this.size = kept;
    for (let clue = from; clue < to; clue = tape[clue + 1]) {
      const by = this.sources[tape[clue]];
      this.weighed[this.size] ??= { by, at: 0, weight: 0.5, rate: 0.5, countRow: 0, source: NO_WORD };
      const entry = this.weighed[this.size++];
      entry.by = by;
      entry.at = clue + Clues.HEAD;
      entry.source = NO_WORD;
    }
  }

  /** Weighs the listed clues from `first` on, and returns their sum. */
  weigh(tape: Int32Array, first = 0): number {
    const { subject } = this;
    // Names lie near other words and each other far more than their letters suggest.
    const errorWeight = subject.capitals === Capitals.upper ? 1 / TUNING.weights.name : 1;
    let total = 0;
    for (let i = first; i < this.size; i++) {
      const entry = this.weighed[i];
      entry.by.explainer.read(subject, tape, entry.at, entry);
      entry.weight = entry.rate * entry.by.traits.likelihood(subject, entry);
      if (entry.by.isError) entry.weight *= errorWeight;
      if (this.contexts && entry.weight > 0) entry.weight *= this.contextFit(this.contexts, tape, entry);
      total += entry.weight;
    }
    return total;
  }

  /**
   * Gathers and weighs one type, going on to the costly explanations if need be.
   * @param leastOdds stop as soon as the odds of an error cannot reach these
   * @param thorough try two edits however well the type is explained
   */
  weighInFull(type: WordType, word: number, clues: Clues, leastOdds = 0, thorough = false): Sums {
    const sums = { error: 0, genuine: 0 };
    this.subject.set(type, word).spell();
    clues.length = 0;
    this.size = 0;
    this.takeStep(Step.first, clues, sums);
    if (thorough || sums.error + sums.genuine < POORLY_EXPLAINED.secondEdit)
      this.takeStep(Step.secondEdit, clues, sums);
    const total = sums.error + sums.genuine;
    const hasAllErrors = total >= POORLY_EXPLAINED.lastResort || this.isSoundCompound(total);
    if (hasAllErrors && sums.error < leastOdds * sums.genuine) return sums;
    this.takeStep(Step.letters, clues, sums);
    const withLetters = sums.error + sums.genuine;
    if (hasAllErrors || withLetters >= POORLY_EXPLAINED.lastResort) return sums;
    if (withLetters < POORLY_EXPLAINED.thirdEdit) this.takeStep(Step.thirdEdit, clues, sums);
    this.takeStep(Step.lastResort, clues, sums);
    return sums;
  }

  private takeStep(step: number, clues: Clues, sums: Sums): void {
    const { size, weighed } = this;
    const from = clues.length;
    this.gather(clues, step);
    this.list(clues.items, from, clues.length, size);
    this.weigh(clues.items, size);
    for (let i = size; i < this.size; i++) {
      if (weighed[i].by.isError) sums.error += weighed[i].weight;
      else sums.genuine += weighed[i].weight;
    }
  }

  /** How often the input has a word of the vocabulary or, in text, a pair of them. */
  inputCountOf(phrase: string): number {
    const { vocabulary, contexts } = this;
    const words = phrase.split(" ").map((word) => vocabulary.find(word));
    if (words.includes(NO_WORD)) return 0;
    if (words.length === 1) return vocabulary.state.inputCounts[words[0]];
    return contexts && words.length === 2 ? contexts.bigrams.get(contexts.ids[words[0]], contexts.ids[words[1]]) : 0;
  }

  private isSoundCompound(total: number): boolean {
    for (let i = 0; i < this.size; i++) {
      const { by, weight } = this.weighed[i];
      if (by.explainer === this.compounds && weight > POORLY_EXPLAINED.compound && weight > total / 2) return true;
    }
    return false;
  }

  /** A typo stands where its word would. So does a variant, and an inflection or a compound often does. */
  private contextFit(contexts: WordContexts, tape: Int32Array, { by, at, source }: Weighed): number {
    const { type } = this.subject;
    if (by.explainer === this.runOns) return contexts.fit(type, ...this.runOns.outerWords(tape, at));
    if (by.explainer === this.compounds)
      return 1 - TUNING.context.kin + TUNING.context.kin * contexts.fit(type, tape[at], tape[at + 1]);
    if (source === NO_WORD) return 1;
    const fit = contexts.fit(type, source, source);
    return by.explainer instanceof Derivations ? 1 - TUNING.context.kin + TUNING.context.kin * fit : fit;
  }
}
