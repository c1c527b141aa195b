import { extendHash } from "../../../collections/hash.js";
import { KeyTally, type KeyTallyState } from "../../../collections/key-tally.js";
import { type Clues, type Description, type Explainer, fromTape, type Reading, toTape } from "../explainer.js";
import { chanceOf, rateClass } from "../shares.js";
import { HYPHEN, isApostrophe } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { WordContexts } from "../word-contexts.js";
import { usualSpellingFactor } from "./typos.js";

export interface RunOnsState {
  /** Run-ons by their number of words; the last is for that many or more. */
  byLength: Float64Array;
  /** Lost spaces by the letter before, the letter after, and both. */
  joins: KeyTallyState;
}

/** A clue is: how often the phrase is expected, then its words. */
const FIRST_WORD = 1;
const LONGEST_CLASS = 5;
const LONGEST_PART = 24;
const LEAST_PART_COUNT = 3;
/** In the search for the best phrase, each lost space costs this much, as a natural log. */
const SPACE_COST = 2;
const STARTING_RATE = 1e-5;
const JOIN_PRIOR = 5;
const FUNCTION_WORDS = 100;
const ANY = -1;
const LOWEST_LOG = -500;

/** By length: a short string is a word only if it is among this many commonest. The rest are initials and debris. */
const SHORT_WORDS = [0, 100, 1000, 8000];

const isPart = (word: number, length: number, among: number): boolean =>
  word !== NO_WORD && word < among && word < (SHORT_WORDS[length] ?? among);
const joinKey = (last: number, first: number): number => extendHash(extendHash(2, last), first);

/** The subject is two or more words whose spaces were lost. Print loses them between some letters far more than others. */
export class RunOns implements Explainer {
  state: RunOnsState;
  private joins: KeyTally;
  private next = { byLength: new Float64Array(LONGEST_CLASS + 1), joins: new KeyTally() };
  /** The share of all words' exposure that each letter ends and starts. */
  private readonly letterShares = new KeyTally();
  /** The summed exposure of all words, each as a share of the tokens. */
  private readonly spread: number;
  private readonly parts: number;
  private readonly logShares: Float32Array;
  private readonly joinFactors = new Map<number, number>();
  private readonly scores = new Float64Array(256);
  private readonly lastWords = new Int32Array(256);
  private readonly phrase = new Int32Array(256);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly contexts: WordContexts | undefined,
    state?: RunOnsState,
  ) {
    this.state = state ?? { byLength: new Float64Array(LONGEST_CLASS + 1), joins: new KeyTally().state() };
    this.joins = new KeyTally(this.state.joins);
    this.parts = vocabulary.countingAtLeast(LEAST_PART_COUNT);
    this.logShares = vocabulary.counts.map((count) => Math.log(count / vocabulary.state.tokens));
    const exposure = vocabulary.exposure.subarray(0, this.parts).reduce((sum, each) => sum + each, 0);
    this.spread = exposure / vocabulary.state.tokens ** TUNING.countPower;
    for (let word = 0; word < this.parts; word++) {
      this.letterShares.add(joinKey(vocabulary.lastCode(word), ANY), vocabulary.exposure[word] / exposure);
      this.letterShares.add(joinKey(ANY, vocabulary.firstCode(word)), vocabulary.exposure[word] / exposure);
    }
  }

  gather(subject: Subject, clues: Clues): void {
    const { spelling, before, after } = subject;
    const among = Math.min(this.parts, this.vocabulary.countingAtLeast(2 * subject.count));
    for (let cut = 1; cut < spelling.length; cut++) {
      if (!isPart(before[cut], cut, among) || !isPart(after[cut], spelling.length - cut, among)) continue;
      this.phrase[0] = before[cut];
      this.phrase[1] = after[cut];
      this.addClue(0, 2, clues);
    }
    const start = this.bestPhrase(subject, among);
    if (spelling.length - start > 2) this.addClue(start, spelling.length, clues);
  }

  read({ count }: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const { vocabulary } = this;
    const end = tape[at - 1];
    let rate = fromTape(tape[at]) * this.lengthRate(end - at - FIRST_WORD);
    let genuine = vocabulary.genuine[tape[at + FIRST_WORD]];
    for (let i = at + FIRST_WORD + 1; i < end; i++) {
      // A line that lost many spaces lost them between any letters.
      rate *=
        this.joinFactor(vocabulary.lastCode(tape[i - 1]), vocabulary.firstCode(tape[i])) ** (end - at === 3 ? 1 : 0.5);
      genuine *= vocabulary.genuine[tape[i]];
    }
    const phrases = count > 1 ? fromTape(tape[at] / TUNING.countPower) : 0;
    reading.rate =
      chanceOf(rate) *
      usualSpellingFactor(count, phrases + TUNING.phraseSlack, TUNING.phraseRatio) *
      genuine *
      TUNING.weights.runOn;
    reading.countRow = rateClass(rate);
  }

  outerWords(tape: Int32Array, at: number): [first: number, last: number] {
    return [tape[at + FIRST_WORD], tape[tape[at - 1] - 1]];
  }

  private wordsOf(tape: Int32Array, at: number): Int32Array {
    return tape.subarray(at + FIRST_WORD, tape[at - 1]);
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    const correction = Array.from(this.wordsOf(tape, at), (word) => this.vocabulary.state.words[word]).join(" ");
    return { text: `a run-on of "${correction}"`, correction, kind: "run-on" };
  }

  seed({ count }: Subject, tape: Int32Array, at: number): number {
    const words = this.wordsOf(tape, at);
    const lengths = Array.from(words, (word) => this.vocabulary.lengthOf(word));
    const expected = fromTape(tape[at]) >= 10 * count && Math.min(...lengths) > 1 && Math.max(...lengths) > 3;
    return expected && Math.min(...words) < FUNCTION_WORDS ? 0.5 : 0;
  }

  learn(_subject: Subject, tape: Int32Array, at: number, share: number): void {
    const { vocabulary, next } = this;
    const words = tape[at - 1] - at - FIRST_WORD;
    next.byLength[Math.min(words, LONGEST_CLASS)] += share;
    if (words > 2) return;
    const last = vocabulary.lastCode(tape[at + FIRST_WORD]);
    const first = vocabulary.firstCode(tape[at + FIRST_WORD + 1]);
    for (const key of [joinKey(last, ANY), joinKey(ANY, first), joinKey(last, first)]) next.joins.add(key, share);
  }

  refit(): void {
    this.state = { byLength: this.next.byLength, joins: this.next.joins.state() };
    this.joins = new KeyTally(this.state.joins);
    this.joinFactors.clear();
    this.next = { byLength: new Float64Array(LONGEST_CLASS + 1), joins: new KeyTally() };
  }

  private addClue(from: number, to: number, clues: Clues): void {
    const { phrase, logShares, contexts } = this;
    let logCount = Math.log(this.vocabulary.state.tokens);
    for (let i = from; i < to; i++) {
      logCount +=
        logShares[phrase[i]] + (i > from && contexts ? Math.log(contexts.attraction(phrase[i - 1], phrase[i])) : 0);
    }
    clues.open();
    clues.push(toTape(Math.exp(Math.max(LOWEST_LOG, logCount) * TUNING.countPower)));
    for (let i = from; i < to; i++) clues.push(phrase[i]);
    clues.close();
  }

  /** Writes the likeliest division into words to the end of `phrase`, and returns where it starts. */
  private bestPhrase({ spelling, before, after }: Subject, among: number): number {
    const { scores, lastWords, vocabulary } = this;
    const { length, codes } = spelling;
    scores.fill(Number.NEGATIVE_INFINITY, 1, length + 1);
    for (let from = 0; from < length; from++) {
      if (scores[from] === Number.NEGATIVE_INFINITY || codes[from] === HYPHEN || isApostrophe(codes[from])) continue;
      for (let to = from + 1; to <= Math.min(from === 0 ? length - 1 : length, from + LONGEST_PART); to++) {
        const word = from === 0 ? before[to] : to === length ? after[from] : vocabulary.findPart(spelling, from, to);
        if (!isPart(word, to - from, among)) continue;
        const score = scores[from] + this.logShares[word] - SPACE_COST;
        if (score <= scores[to]) continue;
        scores[to] = score;
        lastWords[to] = word;
      }
    }
    let start = length;
    for (let to = length; to > 0 && scores[length] > Number.NEGATIVE_INFINITY; to -= vocabulary.lengthOf(lastWords[to]))
      this.phrase[--start] = lastWords[to];
    return start;
  }

  /** Run-ons of this many words for each unit of exposure of all such phrases. */
  private lengthRate(words: number): number {
    const { byLength } = this.state;
    const runOns = byLength[Math.min(words, LONGEST_CLASS)] / 2 ** Math.max(0, words - LONGEST_CLASS + 1);
    const phrases = this.vocabulary.state.tokens ** TUNING.countPower * this.spread ** words;
    // Longer run-ons start from a tenth of those one word shorter.
    const imagined =
      words === 2 ? Math.min(1, STARTING_RATE * phrases) : Math.min(1, (byLength[2] + 0.1) * 0.1 ** (words - 2));
    return (runOns + imagined) / phrases;
  }

  private joinFactor(last: number, first: number): number {
    const key = joinKey(last, first);
    let factor = this.joinFactors.get(key);
    if (factor === undefined) {
      const total = this.state.byLength[2];
      const [lastShare, firstShare] = [joinKey(last, ANY), joinKey(ANY, first)].map((each) =>
        this.letterShares.get(each),
      );
      const ratio = (each: number, expected: number): number =>
        (this.joins.get(each) + JOIN_PRIOR) / (expected + JOIN_PRIOR);
      const apart = ratio(joinKey(last, ANY), total * lastShare) * ratio(joinKey(ANY, first), total * firstShare);
      factor = apart * ratio(key, total * lastShare * firstShare * apart);
      this.joinFactors.set(key, factor);
    }
    return factor;
  }
}
