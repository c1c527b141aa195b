import type { Cause, Estimate } from "./cause.js";
import { COUNT_CLASSES, powerLawShare, RATE_CLASSES, Shares } from "./count-tables.js";
import type { TypeLikelihoodState } from "./model.js";
import { BACKING_CLASSES, CAPITAL_CLASSES, type Subject } from "./subject.js";
import { TUNING } from "./tuning.js";
import { NO_WORD, type Vocabulary } from "./vocabulary.js";

const NO_SOURCE = CAPITAL_CLASSES;

/** What the types of one explanation are like, beyond their spelling: their counts, their capitals, and who vouches for them. */
export class TypeLikelihood {
  private readonly counts: Shares;
  private readonly capitals: Shares;
  private readonly backing: Shares;
  /** How many types the cause explained beyond doubt in the last round, and in the running one. */
  sureTypes: number;
  private nextSureTypes = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly fixedCounts: Cause["fixedCounts"],
    state?: TypeLikelihoodState,
  ) {
    this.sureTypes = state?.sureTypes ?? 0;
    const wordCountShare = (_row: number, column: number): number => powerLawShare(column, TUNING.counts.wordPower);
    this.counts = new Shares(
      RATE_CLASSES,
      COUNT_CLASSES,
      fixedCounts ?? wordCountShare,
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

  get state(): TypeLikelihoodState {
    return {
      counts: this.counts.state,
      capitals: this.capitals.state,
      backing: this.backing.state,
      sureTypes: this.sureTypes,
    };
  }

  of(subject: Subject, { countRow, source }: Estimate): number {
    const backing = subject.type.count > 0 ? this.backing.of(subject.inputCountClass >> 1, subject.backing) : 1;
    return (
      this.counts.of(countRow, subject.countClass) *
      this.capitals.of(this.capitalsOf(source), subject.capitals) *
      backing
    );
  }

  learn(subject: Subject, { countRow, source }: Estimate, share: number): void {
    if (subject.type.count === 0 && subject.type.background === 0) return;
    if (!this.fixedCounts) this.counts.add(countRow, subject.countClass, share);
    if (subject.type.count === 0) return;
    this.capitals.add(this.capitalsOf(source), subject.capitals, share);
    this.backing.add(subject.inputCountClass >> 1, subject.backing, share);
  }

  tally(share: number, types: number): void {
    if (share > TUNING.fitting.sureShare) this.nextSureTypes += types;
  }

  refit(): void {
    this.sureTypes = this.nextSureTypes;
    this.nextSureTypes = 0;
    for (const shares of [this.counts, this.capitals, this.backing]) shares.refit();
  }

  private capitalsOf(source: number): number {
    return source === NO_WORD ? NO_SOURCE : this.vocabulary.state.capitals[source];
  }
}
