import { formatCount } from "../../judge.js";
import type { Clues, Description, Explainer, Reading } from "../explainer.js";
import { countClass } from "../shares.js";
import type { Subject } from "../subject.js";

/** A foreign word seen this often in its own list is as likely as not to turn up in another. */
const EVEN_CHANCE_COUNT = 300;

/** The subject is a word of another language, by a list that the user gave. */
export class ForeignWords implements Explainer {
  gather({ type }: Subject, clues: Clues): void {
    if (type.foreign > type.count) clues.add(0);
  }

  read({ type }: Subject, _tape: Int32Array, _at: number, reading: Reading): void {
    reading.rate = type.foreign / EVEN_CHANCE_COUNT;
    reading.countRow = countClass(type.foreign);
  }

  describe({ type }: Subject): Description {
    return { text: `a foreign word: a foreign list has it ${formatCount(type.foreign)} times` };
  }
}
