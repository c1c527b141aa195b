import { Habits, habitAfter } from "../habits.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

export interface DifficultyState {
  /** The typos of each word among the vocabulary's own words, and how much each of those was counted as one. */
  typos: Float32Array;
  own: Float32Array;
}

/** Some words are hard to spell. This is how many more typos each has than words like it. */
export class Difficulty {
  state: DifficultyState;
  private next: DifficultyState;
  private readonly habits: Habits;
  private readonly invites: Float32Array;

  constructor(
    private readonly vocabulary: Vocabulary,
    reach: Int8Array,
    state?: DifficultyState,
  ) {
    this.habits = new Habits(vocabulary);
    this.invites = vocabulary.exposure.map((exposure, word) =>
      reach[word] > 0 ? exposure * (vocabulary.lengthOf(word) + 1) : 0,
    );
    this.state = state ?? this.emptyTally();
    this.next = this.emptyTally();
    this.habits.fit(this.state.typos, this.invites);
  }

  factor(focus: number, typo: number): number {
    const others = this.state.typos[focus] - (typo === NO_WORD ? 0 : this.state.own[typo]);
    const expected = this.habits.expected[focus];
    return habitAfter(others, expected, TUNING.priors.difficulty) / expected;
  }

  credit(focus: number, typo: number, share: number): void {
    this.next.typos[focus] += share;
    this.next.own[typo] += share;
  }

  refit(): void {
    this.state = this.next;
    this.next = this.emptyTally();
    this.habits.fit(this.state.typos, this.invites);
  }

  private emptyTally(): DifficultyState {
    return { typos: new Float32Array(this.vocabulary.size), own: new Float32Array(this.vocabulary.size) };
  }
}
