import type { Reading } from "./explainer.js";
import type { TraitsState } from "./model.js";
import { COUNT_CLASSES, errorCountShare, powerLawShare, RATE_CLASSES, Shares } from "./shares.js";
import { BACKING_CLASSES, CAPITAL_CLASSES, type Subject } from "./subject.js";
import { TUNING } from "./tuning.js";
import { NO_WORD, type Vocabulary } from "./vocabulary.js";

/** Among genuine words, a share of about count^-0.5 reach a count. */
const WORD_COUNT_POWER = 0.5;
const NO_SOURCE = CAPITAL_CLASSES;

/** What the types of one explanation are like, beyond their spelling: their counts, their capitals, and who vouches for them. */
export class Traits {
  private readonly counts: Shares;
  private readonly capitals: Shares;
  private readonly backing: Shares;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly isError: boolean,
    state?: TraitsState,
  ) {
    const wordCountShare = (_row: number, column: number): number => powerLawShare(column, WORD_COUNT_POWER);
    this.counts = new Shares(
      RATE_CLASSES,
      COUNT_CLASSES,
      isError ? errorCountShare : wordCountShare,
      TUNING.priors.counts,
      state?.counts,
    );
    this.capitals = new Shares(
      NO_SOURCE + 1,
      CAPITAL_CLASSES,
      (_row, column) => (column === 0 ? 0.9 : 0.05),
      3,
      state?.capitals,
    );
    this.backing = new Shares(
      COUNT_CLASSES,
      BACKING_CLASSES,
      (_row, column) => (column === 0 ? 0.9 : 0.05),
      3,
      state?.backing,
    );
  }

  get state(): TraitsState {
    return { counts: this.counts.state, capitals: this.capitals.state, backing: this.backing.state };
  }

  likelihood(subject: Subject, { countRow, source }: Reading): number {
    const backing = subject.type.count > 0 ? this.backing.of(subject.inputCountClass >> 1, subject.backing) : 1;
    return (
      this.counts.of(countRow, subject.countClass) *
      this.capitals.of(this.capitalsOf(source), subject.capitals) *
      backing
    );
  }

  learn(subject: Subject, { countRow, source }: Reading, share: number): void {
    if (subject.type.count === 0 && subject.type.background === 0) return;
    // An error's counts are not learned, or errors would slowly take over frequent words.
    if (!this.isError) this.counts.add(countRow, subject.countClass, share);
    if (subject.type.count === 0) return;
    this.capitals.add(this.capitalsOf(source), subject.capitals, share);
    this.backing.add(subject.inputCountClass >> 1, subject.backing, share);
  }

  refit(): void {
    for (const shares of [this.counts, this.capitals, this.backing]) shares.refit();
  }

  private capitalsOf(source: number): number {
    return source === NO_WORD ? NO_SOURCE : this.vocabulary.state.capitals[source];
  }
}
