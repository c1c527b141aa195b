import type { Candidates, Cause, Estimate } from "../cause.js";
import { chanceOf, errorCountShare, rateClass } from "../count-tables.js";
import type { SplitWordsState } from "../model.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { WordContexts } from "../word-contexts.js";
import { usualSpellingFactor } from "./typos.js";

/** The subject is a piece of a word that a space or a line break split: it mostly stands beside the other piece. */
export class SplitWords implements Cause {
  readonly isError = true;
  readonly kind = "split-word";
  readonly fixedCounts = errorCountShare;
  private credited = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly contexts: WordContexts | undefined,
    readonly state: SplitWordsState,
  ) {}

  gather({ type, count }: Subject, candidates: Candidates): void {
    const { vocabulary, contexts } = this;
    const { neighbours, word } = type;
    for (let at = 0; contexts && at < neighbours.length && 2 * Math.abs(neighbours[at + 1]) >= type.count; at += 2) {
      const other = contexts.wordOf(neighbours[at]);
      if (other === NO_WORD) continue;
      const side = neighbours[at + 1] < 0 ? 0 : 1;
      const whole = vocabulary.find(side === 0 ? vocabulary.wordAt(other) + word : word + vocabulary.wordAt(other));
      if (whole !== NO_WORD && vocabulary.counts[whole] >= count) candidates.add(whole, other, side);
    }
  }

  estimate({ count, type }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const { vocabulary, contexts } = this;
    const whole = fields[at];
    const rate = this.state.rate * vocabulary.exposure[whole];
    // A fragment is certain to have this neighbour, where any other rare word would have it by chance.
    const byChance = contexts?.besideRareWord(type, fields[at + 2], contexts.ids[fields[at + 1]]) ?? 1;
    estimate.rate =
      (chanceOf(rate) * usualSpellingFactor(count, vocabulary.counts[whole]) * vocabulary.genuine[whole]) /
      Math.max(byChance, 1e-4);
    estimate.countRow = rateClass(rate);
  }

  correction(_subject: Subject, fields: Int32Array, at: number): string {
    return this.vocabulary.wordAt(fields[at]);
  }

  describe(subject: Subject, fields: Int32Array, at: number): string {
    return `a piece of "${this.correction(subject, fields, at)}", split off from "${this.vocabulary.wordAt(fields[at + 1])}" beside it`;
  }

  learn(_subject: Subject, _fields: Int32Array, _at: number, share: number): void {
    this.credited += share;
  }

  refit(): void {
    const { vocabulary } = this;
    if (this.credited === 0) return;
    const places = vocabulary.exposure.reduce(
      (sum, exposure, word) => sum + exposure * (vocabulary.lengthOf(word) - 1),
      0,
    );
    this.state.rate = (this.credited + 1) / (places + 1 / TUNING.startingRate);
    this.credited = 0;
  }
}
