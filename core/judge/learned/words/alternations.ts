import { grown, IntList } from "../../../collections/int-list.js";
import { KeyTable } from "../../../collections/key-table.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { type Candidates, type Cause, type Estimate, Step } from "../cause.js";
import { powerLawShare } from "../count-tables.js";
import { EDGE, NONE } from "../errors/alignment.js";
import { type Edit, editKey, LEVELS, NO_EDIT, reversed, stretchKey, textOf } from "../errors/edit-catalogue.js";
import { Field, type NearWords, PAIR_WIDTH } from "../errors/near-words.js";
import type { AlternationsState } from "../model.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { holdersAmong, type Twins, wordsWithTwins } from "./twins.js";

const tuning = TUNING.alternations;

const TWIN_WIDTH = 2 + 2 * LEVELS;

export function startingAlternations(vocabulary: Vocabulary, all: Twins[]): AlternationsState {
  const { counts } = vocabulary;
  const twins = new IntList();
  for (const { word, twin, edit } of all) {
    if (counts[twin] < TUNING.twins.leastTwinCount || counts[twin] * tuning.ratio < counts[word]) continue;
    twins.push(word);
    twins.push(twin);
    for (let level = 0; level < LEVELS; level++) {
      twins.push(editKey(edit, level));
      twins.push(editKey(reversed(edit), level));
    }
  }
  return {
    holders: holdersAmong(vocabulary, wordsWithTwins(vocabulary), TUNING.twins.shortest).table().slots,
    twins: twins.toArray(),
    byLength: new Float64Array(0),
    pairs: new KeyTally().table().slots,
  };
}

/**
 * The subject differs from a more frequent word as many good words differ from each other: Mäntel and Mantel, sang and
 * sing, an Arabic verb's persons. An error is far rarer than its word, so only pairs of comparable count are the evidence.
 */
export class Alternations implements Cause {
  readonly isError = false;
  readonly contextShare = TUNING.context.kin;
  readonly fixedCounts = (_row: number, column: number): number => powerLawShare(column, tuning.countPower);
  readonly firstEditField = 1;
  private readonly holders: KeyTable;
  private pairs: KeyTable;

  /** By edit number; 0 until needed. */
  private shares = new Float32Array(0);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly near: NearWords,
    readonly state: AlternationsState,
  ) {
    this.holders = new KeyTable(state.holders);
    this.pairs = new KeyTable(state.pairs);
  }

  gather(subject: Subject, candidates: Candidates): void {
    const { items, length } = this.near.of(subject, Step.first);
    for (let at = 0; at < Math.min(length, tuning.candidates * PAIR_WIDTH); at += PAIR_WIDTH)
      candidates.add(items[at + Field.focus], items[at + Field.edits], NO_EDIT);
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const word = fields[at];
    const byLength = this.state.byLength[Math.min(tuning.longestClass, this.vocabulary.lengthOf(word))];
    estimate.rate =
      this.shareOf(fields[at + 1]) * byLength * this.vocabulary.genuine[word] * TUNING.weights.alternation;
    estimate.countRow = 0;
    estimate.source = word;
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    const { from, to } = this.near.catalogue.at(fields[at + 1]);
    const change =
      from[0] === NONE
        ? `"${textOf(to)}" added`
        : to[0] === NONE
          ? `no "${textOf(from)}"`
          : `"${textOf(to)}" for "${textOf(from)}"`;
    return `another word than "${this.vocabulary.wordAt(fields[at])}": ${change} sets many good words apart`;
  }

  /** Two typos of one word are an edit apart too, so each pair counts as far as its words are genuine. */
  refit(): void {
    const { genuine } = this.vocabulary;
    const frequent = wordsWithTwins(this.vocabulary);
    const pairs = new KeyTally();
    const [paired, words] = [0, 1].map(() => new Float64Array(tuning.longestClass + 1));
    const classOf = (word: number): number => Math.min(tuning.longestClass, this.vocabulary.lengthOf(word));
    for (let word = 0; word < frequent; word++) if (classOf(word) >= TUNING.twins.shortest) words[classOf(word)]++;
    const { twins } = this.state;
    for (let at = 0; at < twins.length; at += TWIN_WIDTH) {
      const weight = genuine[twins[at]] * genuine[twins[at + 1]];
      paired[classOf(twins[at])] += weight;
      for (let key = at + 2; key < at + TWIN_WIDTH; key += 2) {
        pairs.add(twins[key], weight);
        if (twins[at + 1] < frequent) pairs.add(twins[key + 1], weight);
      }
    }
    const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 1);
    const mean = sum(paired) / sum(words);
    this.state.byLength = paired.map((times, length) => (times + 1) / (words[length] * mean + 1));
    this.state.pairs = pairs.table(1).slots;
    this.pairs = new KeyTable(this.state.pairs);
    this.shares.fill(0);
  }

  /** The share of words that this edit turns into another good word. */
  shareOf(id: number): number {
    if (id >= this.shares.length) this.shares = grown(this.shares, id + 1);
    this.shares[id] ||= this.shareInContext(this.near.catalogue.at(id));
    return this.shares[id];
  }

  private shareInContext(edit: Edit): number {
    const refined = (level: number, prior: number): number =>
      (Math.max(0, this.pairs.get(editKey(edit, level)) - 1) + TUNING.priors.alternation) /
      (this.holders.get(stretchKey(edit, level)) + TUNING.priors.alternation / prior);
    const alone = refined(0, tuning.startingShare);
    const [left, right] = [refined(1, alone), refined(2, alone)];
    const atEdge = edit.left === EDGE || edit.right === EDGE;
    return refined(3, atEdge ? Math.max(left, right) : Math.sqrt(left * right));
  }
}
