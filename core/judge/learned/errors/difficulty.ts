import { GroupRates, rateAfter } from "../group-rates.js";
import type { DifficultyState } from "../model.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

/** Some words are hard to spell. This is how many more typos each has than words like it. */
export class Difficulty {
  state: DifficultyState;
  private next: Omit<DifficultyState, "expected">;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly reach: Int8Array,
    state?: DifficultyState,
  ) {
    this.next = this.emptyTally();
    this.state = state ?? this.withExpected(this.emptyTally());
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
    this.state = this.withExpected(this.next);
    this.next = this.emptyTally();
  }

  private withExpected(tally: Difficulty["next"]): DifficultyState {
    const { vocabulary, reach } = this;
    const invites = vocabulary.exposure.map((exposure, word) =>
      reach[word] > 0 ? exposure * (vocabulary.lengthOf(word) + 1) : 0,
    );
    return { ...tally, expected: GroupRates.of(vocabulary).expected(tally.typos, invites) };
  }

  private emptyTally(): Difficulty["next"] {
    return { typos: new Float32Array(this.vocabulary.size), own: new Float32Array(this.vocabulary.size) };
  }
}
