import { extendHash } from "../../../collections/hash.js";
import { KeyTable } from "../../../collections/key-table.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { type Candidates, type Cause, type Estimate, fromField, logToField } from "../cause.js";
import { chanceOf, errorCountShare, rateClass } from "../count-tables.js";
import type { RunOnsState } from "../model.js";
import { HYPHEN, isApostrophe, ROOM } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { WordContexts } from "../word-contexts.js";
import { LONGEST_AFFIX } from "../words/affix-rules.js";
import type { Clitics } from "../words/clitics.js";
import type { Derivations } from "../words/derivations.js";
import { usualSpellingFactor } from "./typos.js";

/** A candidate is: how often the phrase is expected, then its words. */
const FIRST_WORD = 1;
const LONGEST_CLASS = 5;
const tuning = TUNING.runOns;
const ANY = -1;
const LOWEST_LOG = -500;

const isPart = (word: number, length: number, among: number): boolean =>
  word !== NO_WORD && word < among && (length >= tuning.shortWords.length || word < tuning.shortWords[length]);
const joinKey = (last: number, first: number): number => extendHash(extendHash(2, last), first);

export function startingRunOns(vocabulary: Vocabulary): RunOnsState {
  const parts = vocabulary.countingAtLeast(tuning.leastPartCount);
  const exposure = vocabulary.exposure.subarray(0, parts).reduce((sum, each) => sum + each, 0);
  const letterShares = new KeyTally();
  for (let word = 0; word < parts; word++) {
    letterShares.add(joinKey(vocabulary.lastCode(word), ANY), vocabulary.exposure[word] / exposure);
    letterShares.add(joinKey(ANY, vocabulary.firstCode(word)), vocabulary.exposure[word] / exposure);
  }
  return {
    letterShares: letterShares.table().slots,
    spread: exposure / vocabulary.state.tokens ** TUNING.countPower,
    byLength: new Float64Array(LONGEST_CLASS + 1),
    joins: new KeyTally().table().slots,
  };
}

/** The subject is two or more words whose spaces were lost. Print loses them between some letters far more than others. */
export class RunOns implements Cause {
  readonly isError = true;
  readonly kind = "run-on";
  readonly fixedCounts = errorCountShare;
  private joins: KeyTable;
  private next = { byLength: new Float64Array(LONGEST_CLASS + 1), joins: new KeyTally() };
  private readonly letterShares: KeyTable;
  private readonly parts: number;
  /** These are worked out when first needed: the first two by word, then by number of words, and by the two letters. */
  private readonly logShares: Float32Array;
  private readonly suffixVerdicts: Int8Array;
  private readonly lengthRates = new Float64Array(ROOM);
  private readonly joinFactors = new Map<number, number>();
  private readonly scores = new Float64Array(ROOM);
  private readonly lastWords = new Int32Array(ROOM);
  private readonly phrase = new Int32Array(ROOM);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly contexts: WordContexts | undefined,
    private readonly clitics: Clitics,
    private readonly suffixes: Derivations,
    readonly state: RunOnsState,
  ) {
    this.joins = new KeyTable(state.joins);
    this.letterShares = new KeyTable(state.letterShares);
    this.parts = vocabulary.countingAtLeast(tuning.leastPartCount);
    this.logShares = new Float32Array(this.parts);
    this.suffixVerdicts = new Int8Array(this.parts);
  }

  gather(subject: Subject, candidates: Candidates): void {
    const { spelling, before, after } = subject;
    const among = Math.min(this.parts, this.vocabulary.countingAtLeast(2 * subject.count));
    for (let cut = 1; cut < spelling.length; cut++) {
      if (!isPart(before[cut], cut, among) || !isPart(after[cut], spelling.length - cut, among)) continue;
      if (this.isUsuallyClosed(subject, before[cut], after[cut]) || this.isSuffix(after[cut])) continue;
      this.phrase[0] = before[cut];
      this.phrase[1] = after[cut];
      this.addCandidate(0, 2, candidates);
    }
    const start = this.bestPhrase(subject, among);
    if (spelling.length - start > 2) this.addCandidate(start, spelling.length, candidates);
  }

  estimate({ count }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const { vocabulary } = this;
    const end = fields[at - 1];
    let rate = fromField(fields[at]) * this.lengthRate(end - at - FIRST_WORD);
    let genuine = vocabulary.genuine[fields[at + FIRST_WORD]];
    for (let i = at + FIRST_WORD + 1; i < end; i++) {
      // A line that lost many spaces lost them between any letters.
      const factor = this.joinFactor(vocabulary.lastCode(fields[i - 1]), vocabulary.firstCode(fields[i]));
      rate *= end - at === 3 ? factor : Math.sqrt(factor);
      genuine *= vocabulary.genuine[fields[i]];
    }
    const phrases = count > 1 ? fromField(fields[at] / TUNING.countPower) : 0;
    estimate.rate =
      chanceOf(rate) *
      usualSpellingFactor(count, phrases + tuning.phraseSlack, tuning.phraseRatio) *
      genuine *
      TUNING.weights.runOn;
    estimate.countRow = rateClass(rate);
    estimate.first = fields[at + FIRST_WORD];
    estimate.last = fields[end - 1];
  }

  correction(_subject: Subject, fields: Int32Array, at: number): string {
    let phrase = this.vocabulary.wordAt(fields[at + FIRST_WORD]);
    for (let i = at + FIRST_WORD + 1; i < fields[at - 1]; i++) phrase += ` ${this.vocabulary.wordAt(fields[i])}`;
    return phrase;
  }

  describe(subject: Subject, fields: Int32Array, at: number): string {
    return `a run-on of "${this.correction(subject, fields, at)}"`;
  }

  seed({ count }: Subject, fields: Int32Array, at: number): number {
    if (fromField(fields[at]) < 10 * count) return 0;
    const words = fields.subarray(at + FIRST_WORD, fields[at - 1]);
    const lengths = Array.from(words, (word) => this.vocabulary.lengthOf(word));
    return Math.min(...lengths) > 1 && Math.max(...lengths) > 3 && Math.min(...words) < tuning.functionWords ? 0.5 : 0;
  }

  learn(_subject: Subject, fields: Int32Array, at: number, share: number): void {
    const { vocabulary, next } = this;
    const words = fields[at - 1] - at - FIRST_WORD;
    next.byLength[Math.min(words, LONGEST_CLASS)] += share;
    if (words > 2) return;
    const last = vocabulary.lastCode(fields[at + FIRST_WORD]);
    const first = vocabulary.firstCode(fields[at + FIRST_WORD + 1]);
    for (const key of [joinKey(last, ANY), joinKey(ANY, first), joinKey(last, first)]) next.joins.add(key, share);
  }

  refit(): void {
    this.state.byLength = this.next.byLength;
    this.state.joins = this.next.joins.table().slots;
    this.lengthRates.fill(0);
    this.joins = new KeyTable(this.state.joins);
    this.joinFactors.clear();
    this.next = { byLength: new Float64Array(LONGEST_CLASS + 1), joins: new KeyTally() };
  }

  /** A suffix is counted as a word wherever a quote or a number cut it off, but is not one. */
  private isSuffix(word: number): boolean {
    if (word < TUNING.functionWords || this.vocabulary.lengthOf(word) > LONGEST_AFFIX) return false;
    this.suffixVerdicts[word] ||=
      this.suffixes.productivityOf("", this.vocabulary.wordAt(word)) >= tuning.suffixProductivity ? 1 : -1;
    return this.suffixVerdicts[word] > 0;
  }

  /** Text shows how a pair is mostly written: sobald is no slip where "so bald" is hardly commoner. */
  private isUsuallyClosed({ type, count }: Subject, first: number, second: number): boolean {
    const { contexts } = this;
    if (!contexts || count < tuning.leastClosedCount) return false;
    return contexts.bigrams.get(contexts.ids[first], contexts.ids[second]) < tuning.openRatio * type.count;
  }

  private addCandidate(from: number, to: number, candidates: Candidates): void {
    const { phrase, contexts } = this;
    if (this.vocabulary.lengthOf(phrase[from]) === 1 && this.clitics.has(phrase[from])) return;
    let logCount = Math.log(this.vocabulary.state.tokens);
    for (let i = from; i < to; i++) {
      logCount +=
        this.logShareOf(phrase[i]) +
        (i > from && contexts ? Math.log(contexts.attraction(phrase[i - 1], phrase[i])) : 0);
    }
    candidates.open();
    candidates.push(logToField(Math.max(LOWEST_LOG, logCount) * TUNING.countPower));
    for (let i = from; i < to; i++) candidates.push(phrase[i]);
    candidates.close();
  }

  /** Writes the likeliest division into words to the end of `phrase`, and returns where it starts. */
  private bestPhrase({ spelling, before, after }: Subject, among: number): number {
    const { scores, lastWords, vocabulary } = this;
    const { length, codes } = spelling;
    let lastCut = length - 1;
    while (lastCut > 0 && !isPart(after[lastCut], length - lastCut, among)) lastCut--;
    for (let to = 1; to <= length; to++) scores[to] = Number.NEGATIVE_INFINITY;
    for (let from = 0; from <= lastCut; from++) {
      if (scores[from] === Number.NEGATIVE_INFINITY || codes[from] === HYPHEN || isApostrophe(codes[from])) continue;
      for (let to = from + 1; to <= Math.min(from === 0 ? length - 1 : length, from + tuning.longestPart); to++) {
        // No last word starts after the last cut.
        if (to > lastCut && to < length) continue;
        const word = from === 0 ? before[to] : to === length ? after[from] : vocabulary.findPart(spelling, from, to);
        if (!isPart(word, to - from, among)) continue;
        const score = scores[from] + this.logShareOf(word) - tuning.spaceCost;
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

  private logShareOf(word: number): number {
    this.logShares[word] ||= Math.log(this.vocabulary.counts[word] / this.vocabulary.state.tokens);
    return this.logShares[word];
  }

  /** Run-ons of this many words for each unit of exposure of all such phrases. */
  private lengthRate(words: number): number {
    if (this.lengthRates[words] > 0) return this.lengthRates[words];
    const { byLength, spread } = this.state;
    const runOns = byLength[Math.min(words, LONGEST_CLASS)] / 2 ** Math.max(0, words - LONGEST_CLASS + 1);
    const phrases = this.vocabulary.state.tokens ** TUNING.countPower * spread ** words;
    // Longer run-ons start from a tenth of those one word shorter.
    const imagined =
      words === 2 ? Math.min(1, TUNING.startingRate * phrases) : Math.min(1, (byLength[2] + 0.1) * 0.1 ** (words - 2));
    this.lengthRates[words] = (runOns + imagined) / phrases;
    return this.lengthRates[words];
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
        (this.joins.get(each) + TUNING.priors.join) / (expected + TUNING.priors.join);
      const apart = ratio(joinKey(last, ANY), total * lastShare) * ratio(joinKey(ANY, first), total * firstShare);
      factor = apart * ratio(key, total * lastShare * firstShare * apart);
      this.joinFactors.set(key, factor);
    }
    return factor;
  }
}
