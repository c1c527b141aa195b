import type { Candidates, Cause, Estimate } from "../cause.js";
import { HYPHEN, isApostrophe } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { Variations } from "./variations.js";

const HYPHENATED = 0;
const DRAWN_OUT = 1;
const NUMBERED = 2;
const POINTED = 3;
const TEXTS = [
  "words joined by hyphens",
  "a word drawn out on purpose",
  "an identifier: a word with a number",
  "a word with optional marks",
];

/** Shapes that people write on purpose in every language. */
export class WrittenOnPurpose implements Cause {
  readonly isError = false;
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly variations: Variations,
  ) {}

  gather(subject: Subject, candidates: Candidates): void {
    const { word } = subject.type;
    const rarest = word.includes("-") ? this.rarestPart(subject) : NO_WORD;
    if (rarest !== NO_WORD) candidates.add(HYPHENATED, rarest);
    if (this.variations.isPointed(subject)) candidates.add(POINTED, NO_WORD);
    if (this.isDrawnOut(subject)) candidates.add(DRAWN_OUT, NO_WORD);
    const { codes, length } = subject.spelling;
    if (codes[length - 1] <= 0x39 && length > 1 && subject.before[length - 1] !== NO_WORD)
      candidates.add(NUMBERED, subject.before[length - 1]);
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const part = fields[at + 1];
    estimate.rate =
      fields[at] === HYPHENATED ? TUNING.weights.hyphenated * this.vocabulary.genuine[part] : TUNING.weights.onPurpose;
    estimate.countRow = fields[at];
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    return TEXTS[fields[at]];
  }

  /** The rarest of the parts between hyphens, if all are words that are more frequent than the whole. */
  private rarestPart({ spelling, count }: Subject): number {
    let rarest = 0;
    for (let from = 0, to = 1; to <= spelling.length; to++) {
      if (to < spelling.length && spelling.codes[to] !== HYPHEN) continue;
      const part = this.vocabulary.findPart(spelling, from, to);
      if (part === NO_WORD || this.vocabulary.counts[part] < Math.min(count + 1, 10)) return NO_WORD;
      rarest = Math.max(rarest, part);
      from = to + 1;
    }
    return rarest;
  }

  /** Four of a letter, or three where the word does not have two: "sooo", but not "schittterend". */
  private isDrawnOut({ spelling }: Subject): boolean {
    const { codes, length } = spelling;
    for (let at = 2; at < length; at++) {
      if (codes[at] !== codes[at - 1] || codes[at] !== codes[at - 2] || isApostrophe(codes[at])) continue;
      if (at + 1 < length && codes[at + 1] === codes[at]) return true;
      const [double, single] = [at, at - 1].map((end) =>
        this.vocabulary.find(spelling.slice(0, end) + spelling.slice(at + 1)),
      );
      return length < 6 || (single !== NO_WORD && (double === NO_WORD || single < double));
    }
    return false;
  }
}
