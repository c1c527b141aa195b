import { formatCount } from "../../judge.js";
import type { Candidates, Cause, Estimate } from "../cause.js";
import { countClass } from "../count-tables.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";

/** The subject is a word of another language, by a list that the user gave. */
export class ForeignWords implements Cause {
  readonly isError = false;
  gather({ type }: Subject, candidates: Candidates): void {
    if (type.foreign > type.count) candidates.add(0);
  }

  estimate({ type }: Subject, _fields: Int32Array, _at: number, estimate: Estimate): void {
    estimate.rate = type.foreign / TUNING.foreignEvenCount;
    estimate.countRow = countClass(type.foreign);
  }

  describe({ type }: Subject): string {
    return `a foreign word: a foreign list has it ${formatCount(type.foreign)} times`;
  }
}
