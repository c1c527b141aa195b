import { type Candidates, type Cause, type Estimate, Step } from "../cause.js";
import { rateClass } from "../count-tables.js";
import type { WordLikenessState } from "../model.js";
import { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { LetterCounts } from "./letter-counts.js";
import { LetterModel } from "./letter-model.js";

const LONGEST_CLASS = 16;

/** Shifts a rate so that the range of word-likeness fits the table of counts, an octave of rows to three of rate. */
export const likenessRow = (rate: number): number => rateClass(Math.cbrt(rate)) >> 1;

export const startingLikeness = ({ size }: Vocabulary): WordLikenessState => ({
  letters: { factors: new Int32Array(32), start: 1, unknown: TUNING.letters.unseen },
  probabilities: new Float64Array(size),
  types: 0,
  plainShares: new Float64Array(LONGEST_CLASS + 1).fill(0.5),
});

/** The subject is a word in its own right: a name, a loan or a rare root, as likely as its letters make it. */
export class WordLikeness implements Cause {
  readonly isError = false;
  readonly steps = [Step.letters];
  private letters: LetterModel;
  private readonly spelling = new Spelling();
  private refits = 0;
  /** The share of each word that this cause took in the running round. */
  private readonly taken: Float32Array;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly state: WordLikenessState,
  ) {
    this.letters = new LetterModel(state.letters);
    this.taken = new Float32Array(vocabulary.size);
  }

  gather(_subject: Subject, candidates: Candidates): void {
    candidates.open();
    candidates.close();
  }

  estimate({ word, type, spelling }: Subject, _fields: Int32Array, _at: number, estimate: Estimate): void {
    const { probabilities, types, plainShares } = this.state;
    const rate =
      (word === NO_WORD ? this.letters.probability(spelling.codes, 0, spelling.length) : probabilities[word]) * types;
    estimate.rate = rate * plainShares[Math.min(LONGEST_CLASS, type.word.length)] * TUNING.weights.likeness;
    estimate.countRow = likenessRow(rate);
  }

  /** The expected number of genuine types with any given spelling, as if it had not been learned from. */
  rateOf(word: string): number {
    const { codes, length } = this.spelling.set(word);
    const number = this.vocabulary.findPart(this.spelling, 0, length);
    const probability =
      number === NO_WORD ? this.letters.probability(codes, 0, length) : this.state.probabilities[number];
    return probability * this.state.types;
  }

  describe(): string {
    return "a word or name in its own right, going by its letters";
  }

  seed(): number {
    return 0.1;
  }

  learn({ word }: Subject, _fields: Int32Array, _at: number, share: number): void {
    this.taken[word] = share / this.vocabulary.state.represents[word];
  }

  refit(): void {
    const { state, taken, vocabulary } = this;
    const { represents } = vocabulary.state;
    // It keeps step with the letters, which are counted in every other round at most.
    if (this.refits++ % 2 === 1) return;
    const [plain, all] = [1, 2].map((imagined) => new Float64Array(LONGEST_CLASS + 1).fill(10 * imagined));
    let types = 0;
    for (let word = 0; word < vocabulary.size; word++) {
      const length = Math.min(LONGEST_CLASS, vocabulary.lengthOf(word));
      plain[length] += taken[word] * represents[word];
      all[length] += vocabulary.genuine[word] * represents[word];
      types += vocabulary.genuine[word] * represents[word];
    }
    state.types = types;
    if (this.refits > 1) state.plainShares = plain.map((some, length) => some / all[length]);
    taken.fill(0);
  }

  /** Takes up the counts of letters for these words of the vocabulary. */
  rate(words: Int32Array, counts: LetterCounts): void {
    counts.probabilitiesWithout(words, this.state.probabilities);
  }

  /** Takes them up for every spelling, for the rounds to come. */
  rateAll(counts: LetterCounts): void {
    this.rate(this.vocabulary.state.alphabetical, counts);
    this.letters = new LetterModel(counts.finished());
  }
}
