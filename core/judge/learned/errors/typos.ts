import { errorKind } from "../../error-kind.js";
import { timesSeen } from "../../judge.js";
import { Clues, type Description, type Explainer, type Reading, Step } from "../explainer.js";
import { chanceOf, rateClass } from "../shares.js";
import type { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { Alignment, EDGE, EDIT_KINDS } from "./alignment.js";
import { Difficulty, type DifficultyState } from "./difficulty.js";
import { NO_EDIT, textOf } from "./edit-catalogue.js";
import { EditRates, type EditRatesState } from "./edit-rates.js";
import { Neighbourhood } from "./neighbourhood.js";

export interface TyposState {
  edits: EditRatesState;
  difficulty: DifficultyState;
  /** How much likelier an edit is in a word that already has one, for each pair of kinds. */
  clustering: Float64Array;
}

/** A clue is: the focus word, the distance, the substring edit if there is one, then the single edits. */
export const Field = { focus: 0, distance: 1, substring: 2, edits: 3 } as const;

const SURE = { ratio: 30, length: 7 };
const STARTING_CLUSTERING = 10;
const PAIR_PRIOR = 3;
const KIND_PAIRS = EDIT_KINDS * EDIT_KINDS;
const MOST_EVIDENCE = 4;
/** Beside a candidate at distance 1, one at distance 2 must be frequent enough for a typo this many times its count. */
const OUTRANKING_RATIO = 2.5;

/** Words are mostly spelled as intended, so an error that rivals its word in count is unlikely, whatever the edit. */
export function usualSpellingFactor(errorCount: number, wordCount: number, ratio = TUNING.usualRatio): number {
  const rivalry = (ratio * (errorCount - 1)) / wordCount;
  return 1 / (1 + rivalry * rivalry);
}

/** The subject is a misspelling or misreading of a more frequent word. */
export class Typos implements Explainer {
  /** One for each distance. */
  readonly steps: readonly number[] = [Step.first, Step.secondEdit, Step.thirdEdit];
  readonly state: TyposState;
  readonly neighbourhood: Neighbourhood;
  readonly edits: EditRates;
  private readonly difficulty: Difficulty;
  private readonly scratch = new Clues();
  private seeded = false;
  private readonly alignment = new Alignment();
  /** Typos with two edits, by their kinds. */
  private readonly credited = new Float64Array(KIND_PAIRS);

  constructor(
    private readonly vocabulary: Vocabulary,
    maxDistance: number,
    state?: TyposState,
  ) {
    this.neighbourhood = new Neighbourhood(vocabulary, maxDistance);
    this.edits = new EditRates(vocabulary, (word) => this.neighbourhood.reach[word] > 0, state?.edits);
    this.difficulty = new Difficulty(vocabulary, this.neighbourhood.reach, state?.difficulty);
    this.state = state ?? {
      edits: this.edits.state,
      difficulty: this.difficulty.state,
      clustering: new Float64Array(KIND_PAIRS).fill(STARTING_CLUSTERING),
    };
  }

  gather(subject: Subject, clues: Clues, step: number): void {
    const { neighbourhood, alignment } = this;
    const { codes, starts } = this.vocabulary.packed;
    const { spelling, count, nearest } = subject;
    const distance = this.steps.indexOf(step) + 1;
    const rival = distance === 2 && nearest !== NO_WORD ? this.vocabulary.counts[nearest] * OUTRANKING_RATIO : 0;
    neighbourhood.search(spelling, Math.max(count, rival), distance);
    if (distance === 1) subject.nearest = neighbourhood.words.length > 0 ? neighbourhood.words.items[0] : NO_WORD;
    for (let i = 0; i < neighbourhood.words.length; i++) {
      const focus = neighbourhood.words.items[i];
      alignment.align(codes, starts[focus], starts[focus + 1], spelling.codes, spelling.length, distance);
      this.addClue(focus, alignment, clues);
    }
  }

  /** How many tokens of this spelling the word is expected to make, for any pair at a known distance of 3 or less. */
  expectedTypos(word: number, spelling: Spelling, distance: number): number {
    const { codes, starts } = this.vocabulary.packed;
    this.scratch.length = 0;
    this.alignment.align(codes, starts[word], starts[word + 1], spelling.codes, spelling.length, distance);
    this.addClue(word, this.alignment, this.scratch);
    return this.editRate(this.scratch.items, Clues.HEAD) * this.vocabulary.exposure[word];
  }

  private addClue(focus: number, alignment: Alignment, clues: Clues): void {
    const { catalogue } = this.edits;
    clues.open();
    clues.push(focus);
    clues.push(alignment.edits);
    clues.push(alignment.edits === 2 ? catalogue.add(alignment, 0, 1) : NO_EDIT);
    for (let edit = 0; edit < alignment.edits; edit++) clues.push(catalogue.add(alignment, edit, edit));
    clues.close();
  }

  /** The kinds of this edit and the one before it, in either order. */
  private kindPair(tape: Int32Array, at: number, edit: number): number {
    const { catalogue } = this.edits;
    const first = catalogue.kindAt(tape[at + Field.edits + edit - 1]);
    const second = catalogue.kindAt(tape[at + Field.edits + edit]);
    return Math.min(first, second) * EDIT_KINDS + Math.max(first, second);
  }

  /** The typos of this shape that a word makes for each unit of exposure. */
  private editRate(tape: Int32Array, at: number): number {
    const distance = tape[at + Field.distance];
    let rate = 1;
    let rarest = 1;
    for (let edit = 0; edit < distance; edit++) {
      const single = this.edits.rateOf(tape[at + Field.edits + edit]);
      rate *=
        edit === 0
          ? single
          : single * this.state.clustering[this.kindPair(tape, at, edit)] * TUNING.weights.furtherEdit;
      rarest = Math.min(rarest, single);
    }
    // However edits cluster, a typo with several is no more common than one with the rarest of them.
    rate = Math.min(rate, rarest);
    return tape[at + Field.substring] === NO_EDIT ? rate : this.edits.substringRate(tape[at + Field.substring], rate);
  }

  read({ count, word }: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const focus = tape[at + Field.focus];
    const rate = this.editRate(tape, at) * this.vocabulary.exposure[focus] * this.difficulty.factor(focus, word);
    const plausible = usualSpellingFactor(count, this.vocabulary.counts[focus]);
    reading.rate = chanceOf(rate) * plausible * this.vocabulary.genuine[focus];
    reading.countRow = rateClass(rate);
    reading.source = focus;
  }

  describe({ type }: Subject, tape: Int32Array, at: number): Description {
    const { words, inputCounts } = this.vocabulary.state;
    const focus = tape[at + Field.focus];
    const text = `a typo of "${words[focus]}" (${timesSeen(inputCounts[focus])}), with ${this.describeEdits(tape, at)}`;
    return { text, correction: words[focus], kind: errorKind(type.word, words[focus]) };
  }

  private describeEdits(tape: Int32Array, at: number): string {
    const substring = tape[at + Field.substring];
    const ids =
      substring === NO_EDIT
        ? [...tape.subarray(at + Field.edits, at + Field.edits + tape[at + Field.distance])]
        : [substring];
    const changes = ids.map((id) => {
      const [from, to] = [this.edits.catalogue.at(id).from, this.edits.catalogue.at(id).to].map(textOf);
      return from === "" ? `"${to}" added` : to === "" ? `"${from}" lost` : `"${to}" for "${from}"`;
    });
    return changes.join(" and ");
  }

  seed({ count }: Subject, tape: Int32Array, at: number): number {
    const focus = tape[at + Field.focus];
    const sure =
      tape[at + Field.distance] === 1 &&
      this.vocabulary.lengthOf(focus) >= SURE.length &&
      this.vocabulary.counts[focus] >= SURE.ratio * count;
    return sure && this.edits.catalogue.at(tape[at + Field.edits]).right !== EDGE ? 3 : 0;
  }

  learn({ count, word }: Subject, tape: Int32Array, at: number, share: number): void {
    const typos = share * Math.min(MOST_EVIDENCE, count ** TUNING.evidencePower);
    const distance = tape[at + Field.distance];
    if (distance === 2) this.credited[this.kindPair(tape, at, 1)] += typos;
    if (this.seeded)
      this.difficulty.credit(tape[at + Field.focus], word, share / this.vocabulary.state.represents[word]);
    const edit = tape[at + (distance === 1 ? Field.edits : Field.substring)];
    if (edit !== NO_EDIT) this.edits.credit(edit, typos);
  }

  refit(): void {
    const { vocabulary, credited } = this;
    this.edits.refit();
    // The seeds are long words only, which would make every short word look easy.
    if (this.seeded) this.difficulty.refit();
    this.seeded = true;
    this.state.difficulty = this.difficulty.state;
    const perCharacter = this.edits.ratePerCharacter;
    let byChance = 0;
    for (let word = 0; word < vocabulary.size; word++) {
      if (this.neighbourhood.reach[word] >= 2)
        byChance += (vocabulary.exposure[word] * (perCharacter * (vocabulary.lengthOf(word) + 1)) ** 2) / 2;
    }
    const total = credited.reduce((sum, typos) => sum + typos, 0);
    const overall = (total + 1) / (byChance + 1 / STARTING_CLUSTERING);
    for (let pair = 0; pair < KIND_PAIRS && total > 0; pair++) {
      const [first, second] = [Math.floor(pair / EDIT_KINDS), pair % EDIT_KINDS];
      const share = this.edits.shareOfKind(first) * this.edits.shareOfKind(second) * (first === second ? 1 : 2);
      this.state.clustering[pair] = (overall * (credited[pair] + PAIR_PRIOR)) / (total * share + PAIR_PRIOR);
    }
    credited.fill(0);
  }
}
