import type { Candidates, Cause, Estimate } from "../cause.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { type Compounds, NO_LINK, SHORTEST_PART } from "./compounds.js";
import { likenessRow } from "./word-likeness.js";

/** The subject is a compound of three words, of which no two were seen together. */
export class LongCompounds implements Cause {
  readonly isError = false;
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly compounds: Compounds,
  ) {}

  gather({ spelling, before, after }: Subject, candidates: Candidates): void {
    for (let first = SHORTEST_PART; first <= spelling.length - 2 * SHORTEST_PART; first++) {
      if (before[first] === NO_WORD || after[first] !== NO_WORD) continue;
      for (let second = first + SHORTEST_PART; second <= spelling.length - SHORTEST_PART; second++) {
        if (after[second] === NO_WORD || before[second] !== NO_WORD) continue;
        const middle = this.vocabulary.findPart(spelling, first, second);
        if (middle !== NO_WORD) candidates.add(before[first], middle, after[second]);
      }
    }
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const { compounds } = this;
    const rate =
      compounds.rateOf(fields[at], NO_LINK, fields[at + 1]) *
      compounds.endingShare(fields[at + 2]) *
      TUNING.weights.thirdPart;
    estimate.rate = rate * TUNING.weights.compound;
    estimate.countRow = likenessRow(rate);
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    const [first, middle, last] = Array.from(fields.subarray(at, at + 3), (word) => this.vocabulary.wordAt(word));
    return `a compound of "${first}", "${middle}" and "${last}"`;
  }
}
