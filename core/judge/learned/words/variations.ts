import { grown } from "../../../collections/int-list.js";
import { withoutDiacritics } from "../../difference.js";
import { NONE } from "../errors/alignment.js";
import { type Edit, editKey, LEVELS, NO_EDIT, textOf } from "../errors/edit-catalogue.js";
import { Field, type Typos } from "../errors/typos.js";
import { Clues, type Description, type Explainer, fromTape, type Reading, Step, toTape } from "../explainer.js";
import { countClass } from "../shares.js";
import { HYPHEN, isApostrophe } from "../spelling.js";
import type { Subject } from "../subject.js";
import type { Vocabulary } from "../vocabulary.js";
import { findVariationRules, marksOf, type VariationRules } from "./variation-rules.js";

const NOT_A_VARIATION = -1;
/** How readily writers close a hyphenated word or change their apostrophe, and add an optional accent. */
const FREE_SIGN = 0.25;
const FREE_MARK = 0.004;
const SHORTEST_WORD = 5;

/** The subject is an accepted other spelling of a word. It takes over the typo clues whose edits are all variations. */
export class Variations implements Explainer {
  readonly steps = [Step.first, Step.secondEdit];
  readonly state: VariationRules;
  private readonly shareByKey: Map<number, number>;
  /** By edit number; 0 until needed. */
  private shares = new Float32Array(0);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly typos: Typos,
    state?: VariationRules,
  ) {
    this.state = state ?? findVariationRules(vocabulary, typos);
    this.shareByKey = new Map(this.state.edits);
  }

  /** Must come right after the typos' own gathering. */
  gather(_subject: Subject, clues: Clues): void {
    const tape = clues.items;
    for (let clue = clues.lastGathered; clue < clues.length; clue = tape[clue + 1]) {
      const at = clue + Clues.HEAD;
      const share = this.shareOfClue(tape, at);
      if (
        share === NOT_A_VARIATION ||
        (!this.isFree(tape[at + Field.edits]) && this.vocabulary.lengthOf(tape[at + Field.focus]) < SHORTEST_WORD)
      )
        continue;
      tape[clue] = clues.explainer;
      tape[at + 1] = toTape(share);
    }
  }

  read(_subject: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const word = tape[at];
    reading.rate = fromTape(tape[at + 1]) * this.vocabulary.genuine[word];
    reading.countRow = countClass(this.vocabulary.counts[word]);
    reading.source = word;
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    return { text: `an accepted other spelling of "${this.vocabulary.state.words[tape[at]]}"` };
  }

  seed(): number {
    return 3;
  }

  accepts(edit: number): boolean {
    return this.shareOf(edit) !== NOT_A_VARIATION;
  }

  private isFree(edit: number): boolean {
    return this.shareOf(edit) === FREE_SIGN || this.shareOf(edit) === Math.fround(FREE_MARK);
  }

  private shareOfClue(tape: Int32Array, at: number): number {
    const substring = tape[at + Field.substring];
    if (substring !== NO_EDIT && this.shareOf(substring) !== NOT_A_VARIATION) return this.shareOf(substring);
    let product = 1;
    for (let edit = 0; edit < tape[at + Field.distance]; edit++) {
      const share = this.shareOf(tape[at + Field.edits + edit]);
      if (share === NOT_A_VARIATION) return share;
      product *= share;
    }
    return product;
  }

  private shareOf(id: number): number {
    this.shares = grown(this.shares, id + 1);
    this.shares[id] ||= this.lookUp(this.typos.edits.catalogue.at(id));
    return this.shares[id];
  }

  private lookUp(edit: Edit): number {
    const { from, to } = edit;
    if (from[1] === NONE && to[1] === NONE) {
      if ((from[0] === HYPHEN && to[0] === NONE) || (isApostrophe(from[0]) && isApostrophe(to[0]))) return FREE_SIGN;
      if (
        Math.min(from[0], to[0]) !== NONE &&
        Math.max(from[0], to[0]) > 0x7f &&
        this.differsByOptionalMark(textOf(from), textOf(to))
      )
        return FREE_MARK;
    }
    for (let level = LEVELS - 1; level >= 0; level--) {
      const share = this.shareByKey.get(editKey(edit, level));
      if (share !== undefined) return share;
    }
    return NOT_A_VARIATION;
  }

  private differsByOptionalMark(from: string, to: string): boolean {
    if (withoutDiacritics(to) === from) return marksOf(to).every((mark) => this.state.optionalMarks.includes(mark));
    return withoutDiacritics(from) === to && marksOf(from).every((mark) => this.state.droppableMarks.includes(mark));
  }
}
