import { IntList } from "../../../collections/int-list.js";
import { type Clues, type Description, type Explainer, type Reading, Step } from "../explainer.js";
import { rateClass } from "../shares.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { LetterModel } from "./letter-model.js";

export interface WordLikenessState {
  /** How much each word of the vocabulary adds to the letter model. */
  weights: Float32Array;
  /** How many types of the list are genuine. */
  types: number;
  /** For each length, the share of genuine types that are neither derived nor compound. */
  plainShares: Float64Array;
}

const LONGEST_CLASS = 16;

/** Shifts a rate so that the range of word-likeness fits the table of counts, an octave of rows to three of rate. */
export const likenessRow = (rate: number): number => rateClass(Math.cbrt(rate)) >> 1;

/** The subject is a word in its own right: a name, a loan or a rare root, as likely as its letters make it. */
export class WordLikeness implements Explainer {
  readonly steps = [Step.letters];
  readonly state: WordLikenessState;
  private readonly letters: LetterModel;
  private readonly paths = new IntList();
  private readonly pathStarts: Int32Array;
  private readonly probabilities: Float64Array;
  private refits = 0;
  /** The share of each word that this explainer took in the running round. */
  private readonly taken: Float32Array;

  constructor(
    private readonly vocabulary: Vocabulary,
    state?: WordLikenessState,
  ) {
    const { codes, starts } = vocabulary.packed;
    this.letters = new LetterModel(vocabulary.size);
    this.pathStarts = new Int32Array(vocabulary.size + 1);
    this.probabilities = new Float64Array(vocabulary.size);
    this.taken = new Float32Array(vocabulary.size);
    for (let word = 0; word < vocabulary.size; word++) {
      this.letters.trace(codes, starts[word], starts[word + 1], this.paths, true);
      this.pathStarts[word + 1] = this.paths.length;
    }
    this.state = state ?? {
      weights: new Float32Array(vocabulary.size),
      types: 0,
      plainShares: new Float64Array(LONGEST_CLASS + 1).fill(0.5),
    };
    if (state) this.train();
  }

  gather({ spelling, word }: Subject, clues: Clues): void {
    clues.open();
    if (word === NO_WORD) this.letters.trace(spelling.codes, 0, spelling.length, clues, false);
    clues.close();
  }

  read({ word, type }: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const rate =
      (word === NO_WORD ? this.letters.probability(tape, at, tape[at - 1], 0) : this.probabilityOf(word)) *
      this.state.types;
    reading.rate = rate * this.state.plainShares[Math.min(LONGEST_CLASS, type.word.length)] * TUNING.weights.likeness;
    reading.countRow = likenessRow(rate);
  }

  describe(): Description {
    return { text: "a word or name in its own right, going by its letters" };
  }

  seed(): number {
    return 0.1;
  }

  learn({ word }: Subject, _tape: Int32Array, _at: number, share: number): void {
    this.taken[word] = share / this.vocabulary.state.represents[word];
  }

  refit(): void {
    const { state, taken, vocabulary } = this;
    // Every other round is enough, and this is the costliest part of one.
    if (this.refits++ % 2 === 1) return;
    state.types = 0;
    for (let word = 0; word < vocabulary.size; word++) {
      state.weights[word] = vocabulary.genuine[word];
      state.types += state.weights[word] * vocabulary.state.represents[word];
    }
    const [plain, all] = [1, 2].map((imagined) => new Float64Array(LONGEST_CLASS + 1).fill(10 * imagined));
    for (let word = 0; word < vocabulary.size && this.refits > 1; word++) {
      const length = Math.min(LONGEST_CLASS, vocabulary.state.words[word].length);
      plain[length] += taken[word] * vocabulary.state.represents[word];
      all[length] += vocabulary.genuine[word] * vocabulary.state.represents[word];
    }
    state.plainShares = plain.map((types, length) => types / all[length]);
    taken.fill(0);
    this.train();
  }

  private probabilityOf(word: number): number {
    this.probabilities[word] ||= this.letters.probability(
      this.paths.items,
      this.pathStarts[word],
      this.pathStarts[word + 1],
      this.state.weights[word],
    );
    return this.probabilities[word];
  }

  private train(): void {
    const { letters, pathStarts, paths } = this;
    this.probabilities.fill(0);
    letters.clear();
    for (let word = 0; word < this.vocabulary.size; word++)
      letters.add(paths.items, pathStarts[word], pathStarts[word + 1], this.state.weights[word]);
    letters.finish();
  }
}
