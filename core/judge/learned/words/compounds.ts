import { extendHash } from "../../../collections/hash.js";
import { KeyTable } from "../../../collections/key-table.js";
import { KeyTally } from "../../../collections/key-tally.js";
import type { Candidates, Cause, Estimate } from "../cause.js";
import { GroupRates, rateAfter } from "../group-rates.js";
import type { CompoundsState } from "../model.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { likenessRow } from "./word-likeness.js";

export const SHORTEST_PART = 3;
export const NO_LINK = 0;
const ANY_WORD = -1;

const linkKey = (word: number, link: number): number => extendHash(extendHash(1, word), link);

type Tally = Omit<CompoundsState, "linked" | "expectedStarts" | "expectedEnds"> & { linked: KeyTally };

function emptyTally(size: number): Tally {
  const perWord = (): Float32Array => new Float32Array(size);
  return { starts: perWord(), ends: perWord(), own: perWord(), linked: new KeyTally(), counted: 0, total: 0 };
}

export function startingCompounds({ size }: Vocabulary): CompoundsState {
  const [tally, expected] = [emptyTally(size), new Float32Array(size)];
  return { ...tally, linked: tally.linked.table().slots, expectedStarts: expected, expectedEnds: expected };
}

/** The subject is a compound: a word that often starts them, perhaps a linking character, and a word that often ends them. */
export class Compounds implements Cause {
  readonly isError = false;
  readonly contextShare = TUNING.context.kin;
  readonly settlesAt = TUNING.poorlyExplained.compound;
  private linked: KeyTable;
  private next: Tally;

  constructor(
    private readonly vocabulary: Vocabulary,
    public state: CompoundsState,
  ) {
    this.next = emptyTally(vocabulary.size);
    this.linked = new KeyTable(state.linked);
  }

  gather({ spelling, before, after }: Subject, candidates: Candidates): void {
    for (let cut = SHORTEST_PART; cut <= spelling.length - SHORTEST_PART; cut++) {
      if (after[cut] === NO_WORD) continue;
      if (before[cut] !== NO_WORD) candidates.add(before[cut], after[cut], NO_LINK);
      else if (cut > SHORTEST_PART && before[cut - 1] !== NO_WORD)
        candidates.add(before[cut - 1], after[cut], spelling.codes[cut - 1]);
    }
  }

  estimate({ word }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const rate = this.rateOf(fields[at], fields[at + 2], fields[at + 1], word === NO_WORD ? 0 : this.state.own[word]);
    estimate.rate =
      rate * this.vocabulary.genuine[fields[at]] * this.vocabulary.genuine[fields[at + 1]] * TUNING.weights.compound;
    estimate.countRow = likenessRow(rate);
    estimate.first = fields[at];
    estimate.last = fields[at + 1];
  }

  /** The expected number of types in the list that are this compound. */
  rateOf(left: number, link: number, right: number, own = 0): number {
    const { starts, ends, counted, total } = this.state;
    const linkShare = (this.linked.get(linkKey(ANY_WORD, link)) + 0.01) / (counted + 1);
    const leftUses = Math.max(0, starts[left] - own);
    const linkUses = Math.max(0, this.linked.get(linkKey(left, link)) - own);
    const withLink = (linkUses + TUNING.priors.link * linkShare) / (leftUses + TUNING.priors.link);
    const pairs =
      rateAfter(leftUses, this.state.expectedStarts[left], TUNING.priors.compoundPart) *
      withLink *
      rateAfter(ends[right] - own, this.state.expectedEnds[right], TUNING.priors.compoundPart);
    return (pairs * total) / ((counted + 1) * (counted + 1));
  }

  /** The share of compounds that this word ends. */
  endingShare(word: number): number {
    return (
      rateAfter(this.state.ends[word], this.state.expectedEnds[word], TUNING.priors.compoundPart) /
      (this.state.counted + 1)
    );
  }

  /** Whether this character links compounds often: after this word, or after any. */
  takesLink(word: number | undefined, link: number): boolean {
    return (
      this.linked.get(linkKey(word ?? ANY_WORD, link)) >
      (word === undefined ? TUNING.compounds.commonLinkShare * this.state.counted : 0.5)
    );
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    return `a compound of "${this.vocabulary.wordAt(fields[at])}" and "${this.vocabulary.wordAt(fields[at + 1])}"`;
  }

  seed(_subject: Subject, fields: Int32Array, at: number): number {
    const { vocabulary } = this;
    const isContentWord = (word: number): boolean =>
      word >= TUNING.functionWords && vocabulary.lengthOf(word) > SHORTEST_PART && vocabulary.counts[word] >= 5;
    return isContentWord(fields[at]) && isContentWord(fields[at + 1]) ? (fields[at + 2] === NO_LINK ? 1 : 0.3) : 0.003;
  }

  learn({ word }: Subject, fields: Int32Array, at: number, types: number): void {
    const { next } = this;
    const share = types / this.vocabulary.state.represents[word];
    next.starts[fields[at]] += share;
    next.ends[fields[at + 1]] += share;
    next.linked.add(linkKey(fields[at], fields[at + 2]), share);
    next.linked.add(linkKey(ANY_WORD, fields[at + 2]), share);
    next.own[word] += share;
    next.counted += share;
    next.total += types;
  }

  refit(): void {
    const { vocabulary, next } = this;
    const expected = (uses: Float32Array): Float32Array => GroupRates.of(vocabulary).expected(uses, vocabulary.genuine);
    this.linked = next.linked.table(0.01);
    this.state = {
      ...next,
      linked: this.linked.slots,
      expectedStarts: expected(next.starts),
      expectedEnds: expected(next.ends),
    };
    this.next = emptyTally(vocabulary.size);
  }
}
