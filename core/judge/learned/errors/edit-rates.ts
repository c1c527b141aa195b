import { EMPTY_HASH, extendHash } from "../../../collections/hash.js";
import { grown, IntList } from "../../../collections/int-list.js";
import { KeyTable } from "../../../collections/key-table.js";
import { KeyTally } from "../../../collections/key-tally.js";
import type { EditRatesState } from "../model.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { EDGE, EDIT_KINDS, EditKind, NONE } from "./alignment.js";
import {
  type Edit,
  type EditCatalogue,
  editKey,
  hasLeft,
  hasRight,
  kindOf,
  LEVELS,
  SUBSTRING,
  stretchKey,
  tallyStretches,
} from "./edit-catalogue.js";
import { focusWords } from "./neighbourhood.js";

const PLACES = 3;
/** One typo is taken off every count, so that no word is its own evidence. */
const OWN_EVIDENCE = 1;

const placeOf = ({ left, right }: Edit): number => (left === EDGE ? 1 : right === EDGE ? 2 : 0);
const smoothed = (typos: number, chances: number, prior: number, strength: number): number =>
  (typos + strength) / (chances + strength / prior);

/** Counts the chances of every edit, before any typo is known. */
export function startingEditRates(vocabulary: Vocabulary): EditRatesState {
  const { codes, starts } = vocabulary.packed;
  const chances = new KeyTally();
  let words = 0;
  let doubles = 0;
  for (const word of focusWords(vocabulary, 1)) {
    const exposure = vocabulary.exposure[word];
    words += exposure;
    tallyStretches(codes, starts[word], starts[word + 1], chances, exposure);
    for (let at = starts[word] + 1; at < starts[word + 1]; at++) if (codes[at] === codes[at - 1]) doubles += exposure;
  }
  const kindTypos = new Float64Array(EDIT_KINDS * PLACES);
  return { chances: chances.table().slots, words, doubles, typos: new KeyTally().table().slots, kindTypos };
}

/** The error model: how many typos each edit makes for each unit of exposure, smoothed from its kind down to its context. */
export class EditRates {
  private readonly chances: KeyTable;
  private typos: KeyTable;
  /** By edit number, and 0 until needed: its rate this round, and for two adjacent edits their typos and chances. */
  private rates = new Float32Array(0);
  private substrings = new Float64Array(0);
  /** By edit number, the typos credited for the next round. */
  private credited = new Float32Array(0);
  /** The edits in the order of their first credit, which unlike their numbers is the same on every thread. */
  private readonly creditedEdits = new IntList();

  constructor(
    private readonly catalogue: EditCatalogue,
    readonly state: EditRatesState,
  ) {
    this.chances = new KeyTable(this.state.chances);
    this.typos = new KeyTable(this.state.typos);
  }

  /** The typos that one character of a word makes for each unit of exposure, by all single edits together. */
  get ratePerCharacter(): number {
    return (this.state.kindTypos.reduce((sum, typos) => sum + typos, 0) + 1) / (this.chances.get(EMPTY_HASH) + 1);
  }

  shareOfKind(kind: number): number {
    const sum = (typos: Float64Array): number => typos.reduce((total, each) => total + each, 0) + 1;
    return sum(this.state.kindTypos.subarray(kind * PLACES, (kind + 1) * PLACES)) / sum(this.state.kindTypos);
  }

  rateOf(id: number): number {
    if (id >= this.rates.length) this.rates = grown(this.rates, id + 1);
    this.rates[id] ||= this.rateInContext(this.catalogue.at(id));
    return this.rates[id];
  }

  /** The rate of two adjacent edits, given what they would have if they had nothing to do with each other. */
  substringRate(id: number, apart: number): number {
    if (2 * id >= this.substrings.length) this.substrings = grown(this.substrings, 2 * id + 2);
    const { substrings } = this;
    if (substrings[2 * id] === 0) {
      const edit = this.catalogue.at(id);
      substrings[2 * id] = Math.max(OWN_EVIDENCE, this.typos.get(editKey(edit, 0)));
      substrings[2 * id + 1] = this.chances.get(stretchKey(edit, 0));
    }
    return smoothed(substrings[2 * id] - OWN_EVIDENCE, substrings[2 * id + 1], apart, TUNING.priors.edit);
  }

  /** The typos that put one letter for another, for each unit of exposure of either. */
  confusion(from: number, to: number): number {
    const typos = this.typos.get(editKey({ left: NONE, from: [from, NONE], to: [to, NONE], right: NONE }, 0));
    const [fromChances, toChances] = [from, to].map((code) => this.chances.get(extendHash(EMPTY_HASH, code)) + 1);
    return typos / Math.sqrt(fromChances * toChances);
  }

  /** How many typos of the corpus have this edit, in any context. */
  supportOf(id: number): number {
    return this.typos.get(editKey(this.catalogue.at(id), 0));
  }

  credit(id: number, typos: number): void {
    if (id >= this.credited.length) this.credited = grown(this.credited, id + 1);
    if (this.credited[id] === 0) this.creditedEdits.push(id);
    this.credited[id] += typos;
  }

  refit(): void {
    const typos = new KeyTally();
    const kindTypos = this.state.kindTypos.fill(0);
    for (const id of this.creditedEdits.toArray()) {
      if (this.credited[id] < 0.002) continue;
      const edit = this.catalogue.at(id);
      const kind = kindOf(edit);
      // A slip happens anywhere in a word, and grammar at its edge. So the inside alone says how often letters come and go.
      const mayBeAffix = placeOf(edit) !== 0 && (edit.from[0] === NONE || edit.to[0] === NONE);
      for (let level = 0; level < (kind === SUBSTRING ? 1 : LEVELS); level++) {
        const hasEdge = (hasLeft(level) && edit.left === EDGE) || (hasRight(level) && edit.right === EDGE);
        if (hasEdge || !mayBeAffix || kind === EditKind.undoubling) typos.add(editKey(edit, level), this.credited[id]);
      }
      if (kind !== SUBSTRING) kindTypos[kind * PLACES + placeOf(edit)] += this.credited[id];
    }
    this.state.typos = typos.table(OWN_EVIDENCE).slots;
    this.typos = new KeyTable(this.state.typos);
    this.rates.fill(0);
    this.substrings.fill(0);
    this.credited.fill(0);
    this.creditedEdits.length = 0;
  }

  private rateInContext(edit: Edit): number {
    const kind = kindOf(edit);
    const place = placeOf(edit);
    const inner = this.kindRate(kind, 0);
    const writesNewLetter = kind === EditKind.insertion || kind === EditKind.substitution;
    const letterShare =
      this.chances.get(extendHash(EMPTY_HASH, edit.to[0])) / (this.chances.get(EMPTY_HASH) + 1) +
      TUNING.typos.unknownLetterShare;
    const { edit: editPrior, editInContext: contextPrior, editAtEdge: edgePrior } = TUNING.priors;
    // A doubled letter is its own context, so for those kinds the left neighbour is part of the edit.
    const alone = this.refined(
      edit,
      kind === EditKind.undoubling ? 1 : 0,
      inner * (writesNewLetter ? letterShare : 1),
      editPrior,
    );
    const atEdge = (alone * this.kindRate(kind, place)) / inner;
    const doubled = kind === EditKind.undoubling;
    const left = doubled
      ? alone
      : edit.left === EDGE
        ? this.refined(edit, 1, atEdge, edgePrior)
        : this.refined(edit, 1, alone, contextPrior);
    const doubling = doubled || kind === EditKind.doubling;
    const right = doubling
      ? place === 2
        ? atEdge
        : alone
      : place === 2
        ? this.refined(edit, 2, atEdge, edgePrior)
        : this.refined(edit, 2, alone, contextPrior);
    const rate = this.refined(edit, 3, (left * right) / alone, place === 0 ? contextPrior : edgePrior);
    const mayBeAffix = place !== 0 && (kind === EditKind.insertion || kind === EditKind.deletion);
    return mayBeAffix ? Math.min(rate, TUNING.typos.mostEdgeExcess * alone) : rate;
  }

  private refined(edit: Edit, level: number, prior: number, strength: number): number {
    const typos = Math.max(0, this.typos.get(editKey(edit, level)) - OWN_EVIDENCE);
    return smoothed(typos, this.chances.get(stretchKey(edit, level)), prior, strength);
  }

  private kindRate(kind: number, place: number): number {
    const { words, doubles, kindTypos } = this.state;
    const innerChances = kind === EditKind.undoubling ? doubles : this.chances.get(EMPTY_HASH) - 2 * words;
    const inner = smoothed(kindTypos[kind * PLACES], innerChances, TUNING.startingRate, 1);
    if (place === 0 || kind === EditKind.undoubling) return inner;
    // Inflections at the edges look like typos, so the edges may be quieter than the inside but not busier.
    return Math.min(inner, smoothed(kindTypos[kind * PLACES + place], words, inner / 2, TUNING.priors.editAtEdge));
  }
}
