import type { Clues, Description, Explainer, Reading } from "../explainer.js";
import { chanceOf, rateClass } from "../shares.js";
import type { Subject } from "../subject.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { WordContexts } from "../word-contexts.js";
import { usualSpellingFactor } from "./typos.js";

export interface SplitWordsState {
  /** Fragments for each unit of exposure, at one place in a word. */
  rate: number;
}

const STARTING_RATE = 1e-5;

/** The subject is a piece of a word that a space or a line break split: it mostly stands beside the other piece. */
export class SplitWords implements Explainer {
  private credited = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly contexts: WordContexts | undefined,
    readonly state: SplitWordsState = { rate: STARTING_RATE },
  ) {}

  gather({ type, count }: Subject, clues: Clues): void {
    const { vocabulary, contexts } = this;
    const { neighbours, word } = type;
    for (let at = 0; contexts && at < neighbours.length && 2 * Math.abs(neighbours[at + 1]) >= type.count; at += 2) {
      const other = contexts.wordOf(neighbours[at]);
      if (other === NO_WORD) continue;
      const side = neighbours[at + 1] < 0 ? 0 : 1;
      const whole = vocabulary.find(
        side === 0 ? vocabulary.state.words[other] + word : word + vocabulary.state.words[other],
      );
      if (whole !== NO_WORD && vocabulary.counts[whole] >= count) clues.add(whole, other, side);
    }
  }

  read({ count, type }: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const { vocabulary, contexts } = this;
    const whole = tape[at];
    const rate = this.state.rate * vocabulary.exposure[whole];
    // A fragment is certain to have this neighbour, where any other rare word would have it by chance.
    const byChance = contexts?.besideRareWord(type, tape[at + 2], contexts.ids[tape[at + 1]]) ?? 1;
    reading.rate =
      (chanceOf(rate) * usualSpellingFactor(count, vocabulary.counts[whole]) * vocabulary.genuine[whole]) /
      Math.max(byChance, 1e-4);
    reading.countRow = rateClass(rate);
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    const { words } = this.vocabulary.state;
    const correction = words[tape[at]];
    return {
      text: `a piece of "${correction}", split off from "${words[tape[at + 1]]}" beside it`,
      correction,
      kind: "split-word",
    };
  }

  learn(_subject: Subject, _tape: Int32Array, _at: number, share: number): void {
    this.credited += share;
  }

  refit(): void {
    const { vocabulary } = this;
    const places = vocabulary.exposure.reduce(
      (sum, exposure, word) => sum + exposure * (vocabulary.lengthOf(word) - 1),
      0,
    );
    if (this.credited > 0) this.state.rate = (this.credited + 1) / (places + 1 / STARTING_RATE);
    this.credited = 0;
  }
}
