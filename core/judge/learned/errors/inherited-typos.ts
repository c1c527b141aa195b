import { errorKind } from "../../error-kind.js";
import { type Clues, type Description, type Explainer, fromTape, type Reading, toTape } from "../explainer.js";
import { countClass } from "../shares.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { Derivations } from "../words/derivations.js";
import type { Neighbourhood } from "./neighbourhood.js";

const MOST_CANDIDATES = 3;

/** The subject is a regular form of a word that is itself misspelled: villians is to villian as villains is to villain. */
export class InheritedTypos implements Explainer {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly neighbourhood: Neighbourhood,
    private readonly suffixes: Derivations,
  ) {}

  /** Builds on what the typos and the suffixes have just gathered. */
  gather(_subject: Subject, clues: Clues): void {
    const { vocabulary, neighbourhood } = this;
    const { found } = this.suffixes;
    if (!found) return;
    const { from, to } = found.rule;
    for (let i = 0; i < Math.min(MOST_CANDIDATES, neighbourhood.words.length); i++) {
      const focus = neighbourhood.words.items[i];
      const word = vocabulary.state.words[focus];
      if (!word.endsWith(to)) continue;
      const rightBase = vocabulary.find(word.slice(0, word.length - to.length) + from);
      if (rightBase === NO_WORD || vocabulary.counts[rightBase] < 2 * vocabulary.counts[found.base]) continue;
      clues.add(focus, found.base, toTape(found.productivity));
      return;
    }
  }

  read(_subject: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const { genuine, counts } = this.vocabulary;
    const base = tape[at + 1];
    reading.rate = fromTape(tape[at + 2]) * (1 - genuine[base]) * genuine[tape[at]] * TUNING.weights.inherited;
    reading.countRow = countClass(counts[base]);
    reading.source = tape[at];
  }

  describe({ type }: Subject, tape: Int32Array, at: number): Description {
    const { words } = this.vocabulary.state;
    const correction = words[tape[at]];
    return {
      text: `a typo of "${correction}", with the same mistake as "${words[tape[at + 1]]}"`,
      correction,
      kind: errorKind(type.word, correction),
    };
  }
}
