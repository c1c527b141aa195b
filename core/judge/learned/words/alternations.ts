import { grown } from "../../../collections/int-list.js";
import { KeyTable, type KeyTableSlots } from "../../../collections/key-table.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { type Candidates, type Cause, type Description, type Estimate, Step } from "../cause.js";
import { powerLawShare } from "../count-tables.js";
import { EDGE, NONE } from "../errors/alignment.js";
import { type Edit, eachStretch, editKey, LEVELS, reversed, stretchKey, textOf } from "../errors/edit-catalogue.js";
import { Field, type NearWords, PAIR_WIDTH } from "../errors/near-words.js";
import type { AlternationsState } from "../model.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { type Twins, wordsWithTwins } from "./twins.js";

const tuning = TUNING.alternations;

function countHolders(vocabulary: Vocabulary): KeyTableSlots {
  const { codes, starts } = vocabulary.packed;
  const holders = new KeyTally();
  const add = (key: number): void => holders.add(key, 1);
  for (let word = wordsWithTwins(vocabulary) - 1; word >= 0; word--)
    if (vocabulary.lengthOf(word) >= TUNING.twins.shortest) eachStretch(codes, starts[word], starts[word + 1], add);
  return holders.table().slots;
}

/**
 * The subject differs from a more frequent word as many good words differ from each other: Mäntel and Mantel, sang and
 * sing, an Arabic verb's persons. An error is far rarer than its word, so only pairs of comparable count are the evidence.
 */
export class Alternations implements Cause {
  readonly isError = false;
  readonly contextShare = TUNING.context.kin;
  readonly fixedCounts = (_row: number, column: number): number => powerLawShare(column, tuning.countPower);
  readonly state: AlternationsState;
  private readonly holders: KeyTable;
  private pairs: KeyTable;
  private readonly comparable: Twins[];
  /** By edit number; 0 until needed. */
  private shares = new Float32Array(0);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly near: NearWords,
    twins: Twins[],
    state?: AlternationsState,
  ) {
    const { counts } = vocabulary;
    this.comparable = twins.filter(
      ({ word, twin }) => counts[twin] >= TUNING.twins.leastTwinCount && counts[twin] * tuning.ratio >= counts[word],
    );
    this.state = state ?? {
      holders: countHolders(vocabulary),
      byLength: new Float64Array(0),
      pairs: new KeyTally().table().slots,
    };
    this.holders = new KeyTable(this.state.holders);
    this.pairs = new KeyTable(this.state.pairs);
    if (!state) this.refit();
  }

  gather(subject: Subject, candidates: Candidates): void {
    const { items, length } = this.near.of(subject, Step.first);
    for (let at = 0; at < Math.min(length, tuning.candidates * PAIR_WIDTH); at += PAIR_WIDTH)
      candidates.add(items[at + Field.focus], items[at + Field.edits]);
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const word = fields[at];
    const byLength = this.state.byLength[Math.min(tuning.longestClass, this.vocabulary.lengthOf(word))];
    estimate.rate =
      this.shareOf(fields[at + 1]) * byLength * this.vocabulary.genuine[word] * TUNING.weights.alternation;
    estimate.countRow = 0;
    estimate.source = word;
  }

  describe(_subject: Subject, fields: Int32Array, at: number): Description {
    const { from, to } = this.near.catalogue.at(fields[at + 1]);
    const change =
      from[0] === NONE
        ? `"${textOf(to)}" added`
        : to[0] === NONE
          ? `no "${textOf(from)}"`
          : `"${textOf(to)}" for "${textOf(from)}"`;
    return { text: `another word than "${this.vocabulary.wordAt(fields[at])}": ${change} sets many good words apart` };
  }

  /** Two typos of one word are an edit apart too, so each pair counts as far as its words are genuine. */
  refit(): void {
    const { genuine } = this.vocabulary;
    const frequent = wordsWithTwins(this.vocabulary);
    const pairs = new KeyTally();
    const [paired, words] = [0, 1].map(() => new Float64Array(tuning.longestClass + 1));
    const classOf = (word: number): number => Math.min(tuning.longestClass, this.vocabulary.lengthOf(word));
    for (let word = 0; word < frequent; word++) if (classOf(word) >= TUNING.twins.shortest) words[classOf(word)]++;
    for (const { word, twin, edit } of this.comparable) {
      const weight = genuine[word] * genuine[twin];
      paired[classOf(word)] += weight;
      for (let level = 0; level < LEVELS; level++) {
        pairs.add(editKey(edit, level), weight);
        if (twin < frequent) pairs.add(editKey(reversed(edit), level), weight);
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
    this.shares = grown(this.shares, id + 1);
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
