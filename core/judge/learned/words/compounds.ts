import { extendHash } from "../../../collections/hash.js";
import { KeyTally, type KeyTallyState } from "../../../collections/key-tally.js";
import type { Clues, Description, Explainer, Reading } from "../explainer.js";
import { Habits, habitAfter } from "../habits.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { likenessRow } from "./word-likeness.js";

export interface CompoundsState {
  /** How many of the vocabulary's words each word starts and ends. */
  starts: Float32Array;
  ends: Float32Array;
  /** The same starts by linking character, for each word and for all. */
  linked: KeyTallyState;
  /** How much of each word was counted as a compound, to leave it out when it is weighed itself. */
  own: Float32Array;
  /** Compounds in the vocabulary, and in the whole list. */
  counted: number;
  total: number;
}

export const SHORTEST_PART = 3;
export const NO_LINK = 0;
const ANY_WORD = -1;
/** Seeds leave out the commonest words, which are more often run on than compounded. */
const FUNCTION_WORDS = 300;
const LINK_PRIOR = 2;
const COMMON_LINK_SHARE = 0.02;

const linkKey = (word: number, link: number): number => extendHash(extendHash(1, word), link);

/** The subject is a compound: a word that often starts them, perhaps a linking character, and a word that often ends them. */
export class Compounds implements Explainer {
  state: CompoundsState;
  private linked: KeyTally;
  private next: Omit<CompoundsState, "linked"> & { linked: KeyTally };
  private readonly starting: Habits;
  private readonly ending: Habits;

  constructor(
    private readonly vocabulary: Vocabulary,
    state?: CompoundsState,
  ) {
    this.starting = new Habits(vocabulary);
    this.ending = new Habits(vocabulary);
    this.next = this.emptyTally();
    this.state = state ?? { ...this.emptyTally(), linked: new KeyTally().state() };
    this.linked = this.prepare();
  }

  gather({ spelling, before, after }: Subject, clues: Clues): void {
    for (let cut = SHORTEST_PART; cut <= spelling.length - SHORTEST_PART; cut++) {
      if (after[cut] === NO_WORD) continue;
      if (before[cut] !== NO_WORD) clues.add(before[cut], after[cut], NO_LINK);
      else if (cut > SHORTEST_PART && before[cut - 1] !== NO_WORD)
        clues.add(before[cut - 1], after[cut], spelling.codes[cut - 1]);
    }
  }

  read({ word }: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const rate = this.rateOf(tape[at], tape[at + 2], tape[at + 1], word === NO_WORD ? 0 : this.state.own[word]);
    reading.rate =
      rate * this.vocabulary.genuine[tape[at]] * this.vocabulary.genuine[tape[at + 1]] * TUNING.weights.compound;
    reading.countRow = likenessRow(rate);
  }

  /** The expected number of types in the list that are this compound. */
  rateOf(left: number, link: number, right: number, own = 0): number {
    const { starts, ends, counted, total } = this.state;
    const linkShare = (this.linked.get(linkKey(ANY_WORD, link)) + 0.01) / (counted + 1);
    const leftUses = Math.max(0, starts[left] - own);
    const linkUses = Math.max(0, this.linked.get(linkKey(left, link)) - own);
    const withLink = (linkUses + LINK_PRIOR * linkShare) / (leftUses + LINK_PRIOR);
    const pairs =
      habitAfter(leftUses, this.starting.expected[left], TUNING.priors.compoundPart) *
      withLink *
      habitAfter(ends[right] - own, this.ending.expected[right], TUNING.priors.compoundPart);
    return (pairs * total) / (counted + 1) ** 2;
  }

  /** The share of compounds that this word ends. */
  endingShare(word: number): number {
    return (
      habitAfter(this.state.ends[word], this.ending.expected[word], TUNING.priors.compoundPart) /
      (this.state.counted + 1)
    );
  }

  /** Whether this character links compounds often: after this word, or after any. */
  takesLink(word: number | undefined, link: number): boolean {
    return (
      this.linked.get(linkKey(word ?? ANY_WORD, link)) >
      (word === undefined ? COMMON_LINK_SHARE * this.state.counted : 0.5)
    );
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    const { words } = this.vocabulary.state;
    return { text: `a compound of "${words[tape[at]]}" and "${words[tape[at + 1]]}"` };
  }

  seed(_subject: Subject, tape: Int32Array, at: number): number {
    const { vocabulary } = this;
    const isContentWord = (word: number): boolean =>
      word >= FUNCTION_WORDS && vocabulary.lengthOf(word) > SHORTEST_PART && vocabulary.counts[word] >= 5;
    return isContentWord(tape[at]) && isContentWord(tape[at + 1]) ? (tape[at + 2] === NO_LINK ? 1 : 0.3) : 0.003;
  }

  learn({ word }: Subject, tape: Int32Array, at: number, types: number): void {
    const { next } = this;
    const share = types / this.vocabulary.state.represents[word];
    next.starts[tape[at]] += share;
    next.ends[tape[at + 1]] += share;
    next.linked.add(linkKey(tape[at], tape[at + 2]), share);
    next.linked.add(linkKey(ANY_WORD, tape[at + 2]), share);
    next.own[word] += share;
    next.counted += share;
    next.total += types;
  }

  refit(): void {
    this.state = { ...this.next, linked: this.next.linked.state(0.01) };
    this.next = this.emptyTally();
    this.linked = this.prepare();
  }

  private prepare(): KeyTally {
    this.starting.fit(this.state.starts, this.vocabulary.genuine);
    this.ending.fit(this.state.ends, this.vocabulary.genuine);
    return new KeyTally(this.state.linked);
  }

  private emptyTally(): Compounds["next"] {
    const perWord = (): Float32Array => new Float32Array(this.vocabulary.size);
    return { starts: perWord(), ends: perWord(), own: perWord(), linked: new KeyTally(), counted: 0, total: 0 };
  }
}
