import { wordId } from "../anagram/anagram-key.js";
import { grown } from "../collections/int-list.js";
import { folded } from "../words.js";
import { BigramCounts, BOUNDARY } from "./bigram-counts.js";
import { Gap } from "./chunk-words.js";
import { Tokenizer } from "./tokenizer.js";

const MOST_BIGRAMS = 2_600_000;

export interface TextCounts {
  words: string[];
  counts: Float64Array;
  bigrams: BigramCounts;
}

const joinsPrevious = (gap: number): boolean => gap === Gap.space || gap === Gap.hyphen;

/** Counts words as written and, if asked, bigrams of case-folded words. */
export class TextCounter {
  readonly tokenizer = new Tokenizer();
  private counts = new Float64Array(0);
  private ids = new Int32Array(0);
  private identified = 0;
  private bigrams = new BigramCounts();

  constructor(private readonly withBigrams: boolean) {}

  /** Whether it is time to `take` the counts, to keep memory bounded. */
  get isFull(): boolean {
    return this.tokenizer.isFull || this.bigrams.size > MOST_BIGRAMS;
  }

  add(block: Buffer): void {
    this.tokenizer.tokenize(block);
    const { forms, form, count } = this.tokenizer;
    this.counts = grown(this.counts, forms.length);
    const counts = this.counts;
    for (let token = 0; token < count; token++) counts[form[token]]++;
    if (this.withBigrams) this.addBigrams();
  }

  take(): TextCounts {
    const { forms } = this.tokenizer;
    const counts = this.counts.subarray(0, forms.length);
    // The halves of broken words are forms too, but were never counted.
    const words = forms.filter((_, form) => counts[form] > 0);
    const taken = { words, counts: counts.filter((count) => count > 0), bigrams: this.bigrams };
    this.tokenizer.forgetForms();
    this.counts = new Float64Array(0);
    this.identified = 0;
    this.bigrams = new BigramCounts();
    return taken;
  }

  private addBigrams(): void {
    const { forms, form, gap, count } = this.tokenizer;
    this.ids = grown(this.ids, forms.length);
    const { ids, bigrams } = this;
    for (; this.identified < forms.length; this.identified++)
      ids[this.identified] = wordId(folded(forms[this.identified]));
    for (let token = 0; token < count; token++) {
      const id = ids[form[token]];
      bigrams.add(token > 0 && joinsPrevious(gap[token]) ? ids[form[token - 1]] : BOUNDARY, id, 1);
      if (token + 1 === count || !joinsPrevious(gap[token + 1])) bigrams.add(id, BOUNDARY, 1);
    }
  }
}
