import { IntList } from "../../../collections/int-list.js";
import { increment } from "../../../lexicon/histogram.js";
import { timesSeen } from "../../judge.js";
import { type Candidates, type Cause, type Estimate, Step } from "../cause.js";
import { chanceOf, errorCountShare, rateClass } from "../count-tables.js";
import type { TyposState } from "../model.js";
import type { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { EDGE, EDIT_KINDS } from "./alignment.js";
import { Difficulty } from "./difficulty.js";
import { type Edit, NO_EDIT, textOf } from "./edit-catalogue.js";
import { EditRates } from "./edit-rates.js";
import { Field, type NearWords, PAIR_WIDTH } from "./near-words.js";
import { focusWords } from "./neighbourhood.js";

const KIND_PAIRS = EDIT_KINDS * EDIT_KINDS;
const tuning = TUNING.typos;

export const startingClustering = (): Float64Array => new Float64Array(KIND_PAIRS).fill(tuning.startingClustering);

/** Words are mostly spelled as intended, so an error that rivals its word in count is unlikely, whatever the edit. */
export function usualSpellingFactor(errorCount: number, wordCount: number, ratio = TUNING.usualRatio): number {
  const rivalry = (ratio * (errorCount - 1)) / wordCount;
  return 1 / (1 + rivalry * rivalry);
}

/** The subject is a misspelling or misreading of a more frequent word. */
export class Typos implements Cause {
  readonly isError = true;
  readonly fixedCounts = errorCountShare;
  readonly steps = [Step.first, Step.secondEdit, Step.thirdEdit, Step.lastResort];
  readonly firstEditField = Field.substring;
  readonly edits: EditRates;
  readonly difficulty: Difficulty;
  private readonly scratch = new IntList();
  private rounds = 0;
  /** Typos with two edits, by their kinds. */
  private readonly credited = new Float64Array(KIND_PAIRS);
  /** By edit number, the typos that were seen more than once: in the running round, and in the last. */
  private repeated = { next: new Map<number, number>(), last: new Map<number, number>() };

  /** @param isMeant whether the pair that starts there among the near words differs by grammar or a variation */
  constructor(
    private readonly vocabulary: Vocabulary,
    readonly near: NearWords,
    private readonly isMeant: (subject: Subject, pair: number) => boolean,
    readonly state: TyposState,
  ) {
    this.edits = new EditRates(near.catalogue, state.edits);
    this.difficulty = new Difficulty(vocabulary, state.difficulty);
  }

  gather(subject: Subject, candidates: Candidates, step: number): void {
    const { items, length } = this.near.of(subject, step);
    for (let pair = 0; pair < length; pair += PAIR_WIDTH) {
      if (this.isMeant(subject, pair)) continue;
      candidates.open();
      for (let at = pair; at < pair + Field.edits + items[pair + Field.distance]; at++) candidates.push(items[at]);
      candidates.close();
    }
  }

  /** How many tokens of this spelling the word is expected to make, for any pair at a known distance. */
  expectedTypos(word: number, spelling: Spelling, distance: number): number {
    this.scratch.length = 0;
    this.near.writePair(word, spelling, distance, this.scratch);
    return this.editRate(this.scratch.items, 0) * this.vocabulary.exposure[word];
  }

  /** How many typos of the corpus have the least attested edit between the word and the spelling. */
  supportOf(word: number, spelling: Spelling, distance: number): number {
    this.scratch.length = 0;
    this.near.writePair(word, spelling, distance, this.scratch);
    const edits = this.scratch.items.subarray(Field.edits, Field.edits + distance);
    return edits.reduce((least, edit) => Math.min(least, this.edits.supportOf(edit)), Number.POSITIVE_INFINITY);
  }

  /** Each edit of the last round, with how many of its typos were seen more than once. */
  repeatedTypos(): [Edit, number][] {
    return Array.from(this.repeated.last, ([edit, types]) => [this.near.catalogue.at(edit), types]);
  }

  /** The kinds of this edit and the one before it, in either order. */
  private kindPair(fields: Int32Array, at: number, edit: number): number {
    const { catalogue } = this.near;
    const first = catalogue.kindAt(fields[at + Field.edits + edit - 1]);
    const second = catalogue.kindAt(fields[at + Field.edits + edit]);
    return Math.min(first, second) * EDIT_KINDS + Math.max(first, second);
  }

  /** The typos of this shape that a word makes for each unit of exposure. */
  private editRate(fields: Int32Array, at: number): number {
    const distance = fields[at + Field.distance];
    let rate = 1;
    let rarest = 1;
    for (let edit = 0; edit < distance; edit++) {
      const single = this.edits.rateOf(fields[at + Field.edits + edit]);
      rate *=
        edit === 0
          ? single
          : single * this.state.clustering[this.kindPair(fields, at, edit)] * TUNING.weights.furtherEdit;
      rarest = Math.min(rarest, single);
    }
    // However edits cluster, a typo with several is no more common than one with the rarest of them.
    rate = Math.min(rate, rarest);
    return fields[at + Field.substring] === NO_EDIT
      ? rate
      : this.edits.substringRate(fields[at + Field.substring], rate);
  }

  estimate({ count, word }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const focus = fields[at + Field.focus];
    const rate = this.editRate(fields, at) * this.vocabulary.exposure[focus] * this.difficulty.factor(focus, word);
    const plausible = usualSpellingFactor(count, this.vocabulary.counts[focus]);
    estimate.rate = chanceOf(rate) * plausible * this.vocabulary.genuine[focus];
    estimate.countRow = rateClass(rate);
    estimate.source = focus;
  }

  correction(_subject: Subject, fields: Int32Array, at: number): string {
    return this.vocabulary.wordAt(fields[at + Field.focus]);
  }

  describe(subject: Subject, fields: Int32Array, at: number): string {
    const seen = timesSeen(this.vocabulary.state.inputCounts[fields[at + Field.focus]]);
    return `a typo of "${this.correction(subject, fields, at)}" (${seen}), with ${this.describeEdits(fields, at)}`;
  }

  private describeEdits(fields: Int32Array, at: number): string {
    const substring = fields[at + Field.substring];
    const ids =
      substring === NO_EDIT
        ? [...fields.subarray(at + Field.edits, at + Field.edits + fields[at + Field.distance])]
        : [substring];
    const changes = ids.map((id) => {
      const [from, to] = [this.near.catalogue.at(id).from, this.near.catalogue.at(id).to].map(textOf);
      return from === "" ? `"${to}" added` : to === "" ? `"${from}" lost` : `"${to}" for "${from}"`;
    });
    return changes.join(" and ");
  }

  seed({ count }: Subject, fields: Int32Array, at: number): number {
    const focus = fields[at + Field.focus];
    const sure =
      fields[at + Field.distance] === 1 &&
      this.vocabulary.lengthOf(focus) >= tuning.seedLength &&
      this.vocabulary.counts[focus] >= tuning.seedRatio * count;
    return sure && this.near.catalogue.at(fields[at + Field.edits]).right !== EDGE ? 3 : 0;
  }

  learn({ count, word }: Subject, fields: Int32Array, at: number, share: number): void {
    const expected = count > 2 ? this.editRate(fields, at) * this.vocabulary.exposure[fields[at + Field.focus]] : 0;
    // A high count is believed as far as the edit's other typos lead one to expect it.
    const steady = Math.min(count, tuning.mostSurplus * expected);
    const typos = share * Math.max(steady, Math.min(tuning.mostEvidence, count ** tuning.evidencePower));
    const distance = fields[at + Field.distance];
    if (distance === 2) this.credited[this.kindPair(fields, at, 1)] += typos;
    if (this.rounds > 0)
      this.difficulty.credit(fields[at + Field.focus], word, share / this.vocabulary.state.represents[word]);
    const edit = fields[at + (distance === 1 ? Field.edits : Field.substring)];
    if (edit === NO_EDIT) return;
    this.edits.credit(edit, typos);
    if (count >= 2) increment(this.repeated.next, edit, share);
  }

  refit(): void {
    const { vocabulary, credited } = this;
    this.edits.refit();
    // The seeds are long words only, which would make every short word look easy.
    if (this.rounds > 0) this.difficulty.refit();
    if (this.rounds++ === TUNING.fitting.rounds) this.near.sounds.learn((from, to) => this.edits.confusion(from, to));
    this.state.sounds = this.near.sounds.state;
    this.repeated = { next: new Map(), last: this.repeated.next };
    this.state.difficulty = this.difficulty.state;
    const perCharacter = this.edits.ratePerCharacter;
    let byChance = 0;
    for (const word of this.near.neighbourhood.reach >= 2 ? focusWords(vocabulary, 2) : [])
      byChance += (vocabulary.exposure[word] * (perCharacter * (vocabulary.lengthOf(word) + 1)) ** 2) / 2;
    const total = credited.reduce((sum, typos) => sum + typos, 0);
    const overall = (total + 1) / (byChance + 1 / tuning.startingClustering);
    for (let pair = 0; pair < KIND_PAIRS && total > 0; pair++) {
      const [first, second] = [Math.floor(pair / EDIT_KINDS), pair % EDIT_KINDS];
      const share = this.edits.shareOfKind(first) * this.edits.shareOfKind(second) * (first === second ? 1 : 2);
      this.state.clustering[pair] =
        (overall * (credited[pair] + TUNING.priors.clustering)) / (total * share + TUNING.priors.clustering);
    }
    credited.fill(0);
  }
}
