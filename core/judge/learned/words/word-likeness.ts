import { IntList } from "../../../collections/int-list.js";
import { type Candidates, type Cause, type Description, type Estimate, Step } from "../cause.js";
import { rateClass } from "../count-tables.js";
import type { WordLikenessState } from "../model.js";
import { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { LetterModel } from "./letter-model.js";

const LONGEST_CLASS = 16;

/** Shifts a rate so that the range of word-likeness fits the table of counts, an octave of rows to three of rate. */
export const likenessRow = (rate: number): number => rateClass(Math.cbrt(rate)) >> 1;

/** The subject is a word in its own right: a name, a loan or a rare root, as likely as its letters make it. */
export class WordLikeness implements Cause {
  readonly isError = false;
  readonly steps = [Step.letters];
  readonly state: WordLikenessState;
  private readonly letters: LetterModel;
  private readonly paths = new IntList();
  private readonly pathStarts: Int32Array;
  private readonly probabilities: Float64Array;
  private readonly scratch = { spelling: new Spelling(), path: new IntList() };
  private refits = 0;
  /** The share of each word that this cause took in the running round. */
  private readonly taken: Float32Array;

  constructor(
    private readonly vocabulary: Vocabulary,
    state?: WordLikenessState,
  ) {
    const { codes, starts } = vocabulary.packed;
    this.letters = new LetterModel(vocabulary.size, state?.letters);
    this.pathStarts = new Int32Array(vocabulary.size + 1);
    this.probabilities = new Float64Array(vocabulary.size);
    this.taken = new Float32Array(vocabulary.size);
    for (let word = 0; word < vocabulary.size && !state; word++) {
      this.letters.trace(codes, starts[word], starts[word + 1], this.paths, true);
      this.pathStarts[word + 1] = this.paths.length;
    }
    this.state = state ?? {
      letters: this.letters.state,
      weights: new Float32Array(vocabulary.size),
      types: 0,
      plainShares: new Float64Array(LONGEST_CLASS + 1).fill(0.5),
    };
  }

  gather({ spelling, word }: Subject, candidates: Candidates): void {
    candidates.open();
    if (word === NO_WORD) this.letters.trace(spelling.codes, 0, spelling.length, candidates, false);
    candidates.close();
  }

  estimate({ word, type }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const rate =
      (word === NO_WORD ? this.letters.probability(fields, at, fields[at - 1], 0) : this.probabilityOf(word)) *
      this.state.types;
    estimate.rate = rate * this.state.plainShares[Math.min(LONGEST_CLASS, type.word.length)] * TUNING.weights.likeness;
    estimate.countRow = likenessRow(rate);
  }

  /** The expected number of genuine types with any given spelling. */
  rateOf(word: string): number {
    return this.probabilityOfSpelling(this.scratch.spelling.set(word), 0) * this.state.types;
  }

  /** The same, as if the word itself had not been learned from. */
  rateWithout(word: string): number {
    const number = this.vocabulary.find(word);
    return number === NO_WORD ? this.rateOf(word) : this.probabilityOf(number) * this.state.types;
  }

  describe(): Description {
    return { text: "a word or name in its own right, going by its letters" };
  }

  seed(): number {
    return 0.1;
  }

  learn({ word }: Subject, _fields: Int32Array, _at: number, share: number): void {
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
      const length = Math.min(LONGEST_CLASS, vocabulary.lengthOf(word));
      plain[length] += taken[word] * vocabulary.state.represents[word];
      all[length] += vocabulary.genuine[word] * vocabulary.state.represents[word];
    }
    state.plainShares = plain.map((types, length) => types / all[length]);
    taken.fill(0);
    this.train();
  }

  private probabilityOf(word: number): number {
    const { letters, pathStarts, paths, probabilities } = this;
    if (probabilities[word] > 0) return probabilities[word];
    const weight = this.state.weights[word];
    // Only fitting keeps the paths of all words.
    if (paths.length > 0)
      probabilities[word] = letters.probability(paths.items, pathStarts[word], pathStarts[word + 1], weight);
    else probabilities[word] = this.probabilityOfSpelling(this.vocabulary.spell(word, this.scratch.spelling), weight);
    return this.probabilities[word];
  }

  private probabilityOfSpelling({ codes, length }: Spelling, ownWeight: number): number {
    const { path } = this.scratch;
    path.length = 0;
    this.letters.trace(codes, 0, length, path, false);
    return this.letters.probability(path.items, 0, path.length, ownWeight);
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
