import { type Candidates, type Cause, type Estimate, fromField, Step, toField } from "../cause.js";
import { countClass } from "../count-tables.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { Derivations } from "../words/derivations.js";
import { Field, type NearWords, PAIR_WIDTH } from "./near-words.js";

/** The subject is a regular form of a word that is itself misspelled: villians is to villian as villains is to villain. */
export class InheritedTypos implements Cause {
  readonly isError = true;
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly near: NearWords,
    private readonly suffixes: Derivations,
    private readonly isMeant: (subject: Subject, pair: number) => boolean,
  ) {}

  gather(subject: Subject, candidates: Candidates): void {
    const { vocabulary } = this;
    const found = this.suffixes.baseOf(subject);
    if (!found) return;
    const { from, to } = found.rule;
    const { items, length } = this.near.of(subject, Step.first);
    for (let pair = 0; pair < Math.min(TUNING.typos.inheritedCandidates * PAIR_WIDTH, length); pair += PAIR_WIDTH) {
      const focus = items[pair + Field.focus];
      const word = vocabulary.wordAt(focus);
      if (!word.endsWith(to) || this.isMeant(subject, pair)) continue;
      const rightBase = vocabulary.find(word.slice(0, word.length - to.length) + from);
      if (rightBase === NO_WORD || vocabulary.counts[rightBase] < 2 * vocabulary.counts[found.base]) continue;
      candidates.add(focus, found.base, toField(found.productivity));
      return;
    }
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const { genuine, counts } = this.vocabulary;
    const base = fields[at + 1];
    estimate.rate = fromField(fields[at + 2]) * (1 - genuine[base]) * genuine[fields[at]] * TUNING.weights.inherited;
    estimate.countRow = countClass(counts[base]);
    estimate.source = fields[at];
  }

  correction(_subject: Subject, fields: Int32Array, at: number): string {
    return this.vocabulary.wordAt(fields[at]);
  }

  describe(subject: Subject, fields: Int32Array, at: number): string {
    return `a typo of "${this.correction(subject, fields, at)}", with the same mistake as "${this.vocabulary.wordAt(fields[at + 1])}"`;
  }
}
