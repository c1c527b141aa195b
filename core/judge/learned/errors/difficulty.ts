import { GroupRates, rateAfter } from "../group-rates.js";
import type { DifficultyState } from "../model.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { focusWords } from "./neighbourhood.js";

/** No word is harder than another. */
export const startingDifficulty = ({ size }: Vocabulary): DifficultyState => ({
  typos: new Float32Array(size),
  own: new Float32Array(size),
  expected: new Float32Array(size).fill(1e-9),
});

/** Some words are hard to spell. This is how many more typos each has than words like it. */
export class Difficulty {
  private next: Omit<DifficultyState, "expected">;

  constructor(
    private readonly vocabulary: Vocabulary,
    public state: DifficultyState,
  ) {
    this.next = this.emptyTally();
  }

  factor(focus: number, typo: number): number {
    const others = this.state.typos[focus] - (typo === NO_WORD ? 0 : this.state.own[typo]);
    const expected = this.state.expected[focus];
    return rateAfter(others, expected, TUNING.priors.difficulty) / expected;
  }

  credit(focus: number, typo: number, share: number): void {
    this.next.typos[focus] += share;
    this.next.own[typo] += share;
  }

  refit(): void {
    const { vocabulary, next } = this;
    const invites = new Float32Array(vocabulary.size);
    for (const word of focusWords(vocabulary, 1))
      invites[word] = vocabulary.exposure[word] * (vocabulary.lengthOf(word) + 1);
    this.state = { ...next, expected: GroupRates.of(vocabulary).expected(next.typos, invites) };
    this.next = this.emptyTally();
  }

  private emptyTally(): Difficulty["next"] {
    return { typos: new Float32Array(this.vocabulary.size), own: new Float32Array(this.vocabulary.size) };
  }
}
