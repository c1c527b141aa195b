import type { Clues, Description, Explainer, Reading } from "../explainer.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { type Compounds, NO_LINK, SHORTEST_PART } from "./compounds.js";
import { likenessRow } from "./word-likeness.js";

/** The subject is a compound of three words, of which no two were seen together. */
export class LongCompounds implements Explainer {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly compounds: Compounds,
  ) {}

  gather({ spelling, before, after }: Subject, clues: Clues): void {
    for (let first = SHORTEST_PART; first <= spelling.length - 2 * SHORTEST_PART; first++) {
      if (before[first] === NO_WORD || after[first] !== NO_WORD) continue;
      for (let second = first + SHORTEST_PART; second <= spelling.length - SHORTEST_PART; second++) {
        if (after[second] === NO_WORD || before[second] !== NO_WORD) continue;
        const middle = this.vocabulary.findPart(spelling, first, second);
        if (middle !== NO_WORD) clues.add(before[first], middle, after[second]);
      }
    }
  }

  read(_subject: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const { compounds } = this;
    const rate =
      compounds.rateOf(tape[at], NO_LINK, tape[at + 1]) *
      compounds.endingShare(tape[at + 2]) *
      TUNING.weights.thirdPart;
    reading.rate = rate * TUNING.weights.compound;
    reading.countRow = likenessRow(rate);
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    const [first, middle, last] = Array.from(tape.subarray(at, at + 3), (word) => this.vocabulary.state.words[word]);
    return { text: `a compound of "${first}", "${middle}" and "${last}"` };
  }
}
