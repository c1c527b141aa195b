import { type CountedWord, folded } from "../words.js";
import { FormCounts } from "./form-counts.js";

/** A common word makes up this share of the corpus, and is seen this often. */
const COMMON = { share: 1e-6, count: 3 };
/** Turkish has ı in a quarter of its words. OCR noise and quoted names stay far below this share. */
const DOTLESS_SHARE = 0.02;
const NOISY_SHARE = 0.01;
const ASCII = /^[ -~]*$/;
const GREEK_CAPITALS = /^[Α-ΩΪΫ'-]{2,}$/;

/** Greek capitals carry no accent, so it may belong on any vowel. */
function withEachAccent(word: string): string[] {
  return Array.from(word.matchAll(/[αεηιουωϊϋ]/g), ({ index }) =>
    `${word.slice(0, index + 1)}\u0301${word.slice(index + 1)}`.normalize("NFC"),
  );
}

/** How a corpus writes its words. It settles what Unicode leaves to the language, so that none need be named. */
export class Usage {
  /** Whether the corpus pairs I with ı and İ with i. */
  readonly dotless: boolean;
  /** Whether it lists elided words such as l' on their own. */
  readonly listsElisions: boolean;
  /** Whether it has errors at a rate that only OCR reaches. */
  readonly isNoisy: boolean;
  private readonly counts: FormCounts;
  private readonly commonCount: number;
  private readonly letterShares = new Map<string, number>();

  /**
   * @param forms the commonest words as they are written, or a list of them for `FormCounts`
   * @param typos the case-folded words that were found wrong
   * @param fold the rule by which the run folded its words
   * @param errorShare the share of the corpus's tokens that were found wrong
   */
  constructor(
    forms: CountedWord[] | Buffer = [],
    private readonly typos: { has(word: string): boolean } = new Set(),
    private readonly fold: (form: string) => string = folded,
    errorShare = 0,
  ) {
    this.counts = new FormCounts(fold, Array.isArray(forms) ? undefined : forms);
    if (Array.isArray(forms)) for (const { word, count } of forms) this.counts.add(word, count);
    const { tokens, dotless, hasElidedWord } = this.counts;
    this.dotless = dotless > DOTLESS_SHARE * tokens;
    this.isNoisy = errorShare > NOISY_SHARE;
    this.listsElisions = hasElidedWord;
    this.commonCount = Math.max(COMMON.count, COMMON.share * tokens);
  }

  /** Whether the corpus has the word at all, be it as an error. */
  has(word: string): boolean {
    return this.counts.has(word) || this.typos.has(word);
  }

  /** How often the corpus has the word, or 0 if it is an error. */
  countOf(word: string): number {
    return this.typos.has(word) ? 0 : this.counts.countOf(word);
  }

  isCommon(word: string): boolean {
    return this.countOf(word) >= this.commonCount;
  }

  isMostlyCapitalised(word: string): boolean {
    return this.counts.capitalisedCountOf(word) > 0.9 * this.counts.countOf(word);
  }

  /** The share of the corpus's tokens that have a case-folded letter beyond ASCII. */
  shareWith(letter: string): number {
    const share = this.letterShares.get(letter) ?? this.counts.tokensWith(letter) / this.counts.tokens;
    this.letterShares.set(letter, share);
    return share;
  }

  /** The case-folded word that a form stands for. Capitals can hide a dot or an accent: the commonest reading wins. */
  wordOf(form: string): string {
    const word = folded(form);
    if (word === form || (!this.dotless && ASCII.test(form))) return word;
    const readings = [word, this.fold(form)];
    if (this.dotless && form.includes("I")) readings.unshift(folded(form.replaceAll("I", "ı")));
    if (GREEK_CAPITALS.test(form)) readings.push(...withEachAccent(word));
    const best = readings.reduce((a, b) => (this.countOf(b) > this.countOf(a) ? b : a));
    return this.countOf(best) > 0 ? best : (readings.find((each) => this.typos.has(each)) ?? best);
  }

  /** Whether the form is an elided word and another, which this corpus would list apart: l'homme. */
  startsWithElision(form: string): boolean {
    const word = folded(form);
    const cut = word.indexOf("'") + 1;
    return cut > 0 && word.length - cut > 2 && !this.has(word) && this.isCommon(word.slice(0, cut));
  }
}
