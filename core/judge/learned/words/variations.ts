import { grown } from "../../../collections/int-list.js";
import { withoutDiacritics } from "../../difference.js";
import { type Candidates, type Cause, type Estimate, fromField, Step, toField } from "../cause.js";
import { countClass } from "../count-tables.js";
import { NONE } from "../errors/alignment.js";
import { type Edit, editKey, LEVELS, NO_EDIT, textOf } from "../errors/edit-catalogue.js";
import { Field, type NearWords, PAIR_WIDTH } from "../errors/near-words.js";
import type { VariationRules } from "../model.js";
import { HYPHEN, isApostrophe } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { marksOf } from "./optional-marks.js";

const NOT_A_VARIATION = -1;

/** The subject is an accepted other spelling of a word. A candidate is: that word, the rate, and 1 if it is not to be listed. */
export class Variations implements Cause {
  readonly isError = false;
  readonly steps = [Step.first, Step.secondEdit, Step.thirdEdit, Step.lastResort];
  private readonly shareByKey: Map<number, number>;
  private readonly looseMarks: Set<number>;
  /** By edit number; 0 until needed. */
  private shares = new Float32Array(0);
  /** The edits of a sign or mark that writers may use at will. */
  private readonly freeEdits = new Set<number>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly near: NearWords,
    readonly state: VariationRules,
  ) {
    this.shareByKey = new Map(state.edits);
    this.looseMarks = new Set(Array.from(state.looseMarks, (mark) => mark.codePointAt(0) as number));
  }

  gather(subject: Subject, candidates: Candidates, step: number): void {
    const { items, length } = this.near.of(subject, step);
    for (let pair = 0; pair < length; pair += PAIR_WIDTH)
      if (this.explains(pair))
        candidates.add(
          items[pair + Field.focus],
          toField(this.shareOfPair(items, pair)),
          Number(this.isUnlisted(items[pair + Field.edits])),
        );
  }

  /** Whether the subject has a loose mark that is optional. Whoever writes those takes care over the word. */
  isPointed({ spelling }: Subject): boolean {
    for (let at = 0; at < spelling.length && this.looseMarks.size > 0; at++)
      if (this.looseMarks.has(spelling.codes[at])) return true;
    return false;
  }

  /** Whether all the edits of the pair that starts there, among the near words, are variations. */
  explains(pair: number): boolean {
    const { items } = this.near.pairs;
    if (this.shareOfPair(items, pair) === NOT_A_VARIATION) return false;
    return (
      this.isFree(items[pair + Field.edits]) ||
      this.vocabulary.lengthOf(items[pair + Field.focus]) >= TUNING.variations.shortestVariant
    );
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const word = fields[at];
    estimate.rate = fromField(fields[at + 1]) * this.vocabulary.genuine[word];
    estimate.countRow = countClass(this.vocabulary.counts[word]);
    estimate.source = word;
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    return `an accepted other spelling of "${this.vocabulary.wordAt(fields[at])}"`;
  }

  /** A hyphen or an accent may make another word (re-sign, één), so those are left alone and not offered as variants. */
  usualSpelling(fields: Int32Array, at: number): string | undefined {
    return fields[at + 2] === 0 ? this.vocabulary.wordAt(fields[at]) : undefined;
  }

  seed(): number {
    return 3;
  }

  learn({ word }: Subject, fields: Int32Array, at: number): void {
    if (fields[at + 2] === 0) this.state.variants[word] = 1;
  }

  accepts(edit: number): boolean {
    return this.shareOf(edit) !== NOT_A_VARIATION;
  }

  private isUnlisted(id: number): boolean {
    if (this.isFree(id)) return true;
    const edit = this.near.catalogue.at(id);
    return Array.from({ length: LEVELS }, (_, level) => editKey(edit, level)).some((key) =>
      this.state.unlisted.includes(key),
    );
  }

  private isFree(id: number): boolean {
    return this.accepts(id) && this.freeEdits.has(id);
  }

  private shareOfPair(fields: Int32Array, at: number): number {
    const substring = fields[at + Field.substring];
    if (substring !== NO_EDIT && this.shareOf(substring) !== NOT_A_VARIATION) return this.shareOf(substring);
    let product = 1;
    for (let edit = 0; edit < fields[at + Field.distance]; edit++) {
      const share = this.shareOf(fields[at + Field.edits + edit]);
      if (share === NOT_A_VARIATION) return share;
      product *= share;
    }
    return product;
  }

  private shareOf(id: number): number {
    if (id >= this.shares.length) this.shares = grown(this.shares, id + 1);
    this.shares[id] ||= this.lookUp(id);
    return this.shares[id];
  }

  private lookUp(id: number): number {
    const edit = this.near.catalogue.at(id);
    const free = this.freeShareOf(edit);
    if (free !== undefined) {
      this.freeEdits.add(id);
      return free;
    }
    for (let level = LEVELS - 1; level >= 0; level--) {
      const share = this.shareByKey.get(editKey(edit, level));
      if (share !== undefined) return share;
    }
    return NOT_A_VARIATION;
  }

  private freeShareOf({ from, to }: Edit): number | undefined {
    if ([...from, ...to].every((code) => code === NONE || this.looseMarks.has(code))) return TUNING.variations.freeMark;
    if (from[1] === NONE && to[1] === NONE) {
      if ((from[0] === HYPHEN && to[0] === NONE) || (isApostrophe(from[0]) && isApostrophe(to[0])))
        return TUNING.variations.freeSign;
      if (
        Math.min(from[0], to[0]) !== NONE &&
        Math.max(from[0], to[0]) > 0x7f &&
        this.differsByOptionalMark(textOf(from), textOf(to))
      )
        return TUNING.variations.freeMark;
    }
    return undefined;
  }

  private differsByOptionalMark(from: string, to: string): boolean {
    const allAmong = (marks: string[], free: string): boolean =>
      marks.length > 0 && marks.every((mark) => free.includes(mark));
    if (withoutDiacritics(to) === from) return allAmong(marksOf(to), this.state.optionalMarks);
    return withoutDiacritics(from) === to && allAmong(marksOf(from), this.state.droppableMarks);
  }
}
