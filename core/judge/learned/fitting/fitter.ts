import { TypeReader } from "../../../lexicon/type-table.js";
import type { Fitted } from "../../fitting.js";
import { formatCount } from "../../judge.js";
import { Candidates, Step } from "../cause.js";
import { EditCatalogue } from "../errors/edit-catalogue.js";
import { FittedModel } from "../fitted-model.js";
import type { Foundation, LearnedModel } from "../model.js";
import { TUNING } from "../tuning.js";
import { Vocabulary } from "../vocabulary.js";
import { LetterCounts } from "../words/letter-counts.js";
import type { Basis } from "./basis.js";
import { type Gathered, joinGathered, renumberEdits } from "./gathered.js";
import { type Prepared, startingState } from "./preparations.js";
import { refit, shareOut } from "./round.js";
import { isOnlyInDictionary } from "./selection.js";

/** One of some equal parts of the vocabulary. */
export interface Part {
  index: number;
  of: number;
}

/**
 * Expectation-maximisation: share each type out among its explanations, refit each cause to its shares, and repeat.
 * Gathering the explanations is most of the work. It is done part by part, by any fitter that has come as far, and the
 * model does not depend on the parts. The order is `gatherNear`, `seed`, `gatherFar`, `finish`.
 */
export class Fitter {
  private readonly foundation: Foundation;
  private readonly model: FittedModel;
  private readonly types: TypeReader;
  private readonly known: Map<string, string[]>;
  private readonly nearestCounts: Float32Array;
  /** The candidates of all words, and for each gathering so far where each word's start. */
  private readonly all = new Candidates();
  private readonly gatherings: Int32Array[] = [];
  private seedLetters: LetterCounts | undefined;

  constructor(
    readonly basis: Basis,
    private readonly prepared: Prepared,
  ) {
    const { types, foundation } = basis;
    this.foundation = prepared.contexts ? { ...foundation, contexts: prepared.contexts } : foundation;
    const learned = startingState(new Vocabulary(foundation.vocabulary), prepared);
    this.model = new FittedModel(this.foundation, learned);
    this.types = new TypeReader(types);
    this.known = new Map(basis.known.map(([typo, corrections]) => [typo, corrections]));
    this.nearestCounts = new Float32Array(this.types.size);
  }

  get isSeeded(): boolean {
    return this.seedLetters !== undefined;
  }

  /** The candidates that need nothing to be learned first. */
  gatherNear(part: Part): Gathered {
    const { mixture } = this.model;
    return this.gatherEach(this.wordsOf(part), (word, candidates) => {
      mixture.subject.spell();
      mixture.gather(candidates, Step.first);
      mixture.gather(candidates, Step.letters);
      this.nearestCounts[word] = mixture.subject.nearestCount;
    });
  }

  /** The first round, which starts from the plainest cases. */
  seed(near: Gathered[]): void {
    this.takeUp(near);
    this.runRound(0);
    this.seedLetters = this.countLetters();
  }

  /** The candidates at two edits, for the words that the first round leaves poorly explained. */
  gatherFar(part: Part): Gathered {
    const { mixture, causes } = this.model;
    const words = this.wordsOf(part);
    causes.likeness.rate(words, this.seedLetters as LetterCounts);
    return this.gatherEach(words, (word, candidates) => {
      this.list(word);
      if (mixture.weigh(this.all.items) >= TUNING.poorlyExplained.secondEdit) return;
      mixture.subject.spell().nearestCount = this.nearestCounts[word];
      mixture.gather(candidates, Step.secondEdit);
    });
  }

  /** The other rounds. The fitter is then spent, and its model only lacks the last count of letters. */
  finish(far: Gathered[]): Fitted<LearnedModel> {
    const { model, basis } = this;
    const { rounds, learnedRulesRound, lettersRound } = TUNING.fitting;
    this.takeUp(far);
    for (let round = 1; round <= rounds; round++) {
      if (round === lettersRound) model.causes.likeness.rateAll(this.countLetters());
      if (round === learnedRulesRound) this.gatherByLearnedRules();
      this.runRound(round);
    }
    const learned = model.learned();
    const cautious = basis.listTypes < TUNING.smallList.types;
    const warning = `${formatCount(basis.listTypes)} types are too few to learn from (${formatCount(TUNING.smallList.types)} or more are needed), so only the plainest typos are listed and fewer still are marked safe. Add a larger list of the language with --background.`;
    return {
      model: { method: "learned", ...this.foundation, learned, cautious },
      variations: learned.variations.patterns,
      warnings: cautious ? [warning] : [],
    };
  }

  private countLetters(): LetterCounts {
    return new LetterCounts(this.prepared.letters, this.model.vocabulary.genuine);
  }

  /** Alphabetical neighbours look up much the same things, which then stay in the cache. */
  private wordsOf({ index, of }: Part): Int32Array {
    const { alphabetical } = this.model.vocabulary.state;
    const [from, to] = [index, index + 1].map((edge) => Math.floor((alphabetical.length * edge) / of));
    const words = alphabetical.slice(from, to);
    const hasDictionary = this.basis.types.inDictionary.includes(1);
    return hasDictionary ? words.filter((word) => !isOnlyInDictionary(this.types.typeAt(word))) : words;
  }

  private gatherEach(words: Int32Array, gather: (word: number, candidates: Candidates) => void): Gathered {
    const { model } = this;
    const candidates = new Candidates();
    const starts = new Int32Array(words.length + 1);
    words.forEach((word, place) => {
      model.mixture.subject.set(this.types.typeAt(word), word);
      gather(word, candidates);
      starts[place + 1] = candidates.length;
      if (!model.contexts) return;
      model.mixture.list(candidates.items, starts[place], candidates.length);
      model.mixture.noteContexts(candidates.items);
    });
    const [fields, catalogue] = [candidates.items.subarray(0, candidates.length), new EditCatalogue()];
    renumberEdits(model, fields, model.causes.typos.near.catalogue.rows, catalogue);
    return {
      words,
      starts,
      fields,
      edits: catalogue.rows,
      nearestCounts: Float32Array.from(words, (word) => this.nearestCounts[word]),
      probabilities: Float64Array.from(words, (word) => model.causes.likeness.state.probabilities[word]),
    };
  }

  private takeUp(parts: Gathered[]): void {
    this.gatherings.push(joinGathered(this.model, parts, this.all));
    for (const { words, nearestCounts, probabilities } of parts) {
      words.forEach((word, place) => {
        this.nearestCounts[word] = nearestCounts[place];
        this.model.causes.likeness.state.probabilities[word] = probabilities[place];
      });
    }
  }

  private gatherByLearnedRules(): void {
    const { mixture } = this.model;
    const starts = new Int32Array(this.types.size + 1).fill(this.all.length);
    for (let word = 0; word < this.types.size; word++) {
      const { type } = mixture.subject.set(this.types.typeAt(word), word);
      if (!isOnlyInDictionary(type)) mixture.gather(this.all, Step.learnedRules);
      starts[word + 1] = this.all.length;
    }
    this.gatherings.push(starts);
  }

  private list(word: number): void {
    const { mixture } = this.model;
    mixture.size = 0;
    for (const starts of this.gatherings) mixture.list(this.all.items, starts[word], starts[word + 1], mixture.size);
  }

  private runRound(round: number): void {
    const { model, types, known } = this;
    for (let word = 0; word < types.size; word++) {
      this.list(word);
      if (model.mixture.size === 0) continue;
      model.mixture.subject.set(types.typeAt(word), word);
      shareOut(model, this.all.items, round, known);
    }
    refit(model);
  }
}
