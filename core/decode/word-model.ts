import { bitsFor, extendHash, mix } from "../collections/hash.js";
import { type Alphabet, SPACE, SYMBOLS } from "./alphabet.js";
import { TUNING } from "./tuning.js";

/** The key of no word: before a word's first letter, and as the neighbour of a word that follows punctuation. */
export const NO_LETTERS = 0;

export const withLetter = (word: number, folded: number): number => extendHash(word + 0x3779, folded) | 1;

/** NO_LETTERS for what the decoder would not read as one word. */
export function keyOfWord(word: string, alphabet: Alphabet): number {
  let key = NO_LETTERS;
  for (const symbol of alphabet.encode(word)) {
    if (!alphabet.inWord[symbol]) return NO_LETTERS;
    key = withLetter(key, alphabet.folded[symbol]);
  }
  return key;
}

const pairKey = (first: number, second: number): number => (mix(first + 1) ^ second) | 1;

const SLOT = 4;
const KEY = 0;
const COUNT = 1;
/** How many kinds of word follow this one. */
const FOLLOWERS = 2;
/** 1 for a word that something other than the text vouches for. */
const LISTED = 3;

/** Counts by key, in open addressing. A key that is absent leads to an empty slot, whose counts are 0. */
class Slots {
  values = new Int32Array(SLOT << bitsFor(1));
  private used = 0;

  find(key: number): number {
    const { values } = this;
    const mask = values.length - SLOT;
    let slot = (Math.imul(key, 0x9e3779b1) >>> 4) & mask;
    while (values[slot + KEY] !== key && values[slot + KEY] !== 0) slot = (slot + SLOT) & mask;
    return slot;
  }

  /** Returns the count before the change. */
  add(key: number, field: number, change: number): number {
    if (this.used * SLOT * 1.5 > this.values.length) this.grow();
    const slot = this.find(key);
    if (this.values[slot + KEY] === 0) this.used++;
    this.values[slot + KEY] = key;
    this.values[slot + field] += change;
    return this.values[slot + field] - change;
  }

  private grow(): void {
    const old = this.values;
    this.values = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += SLOT) {
      if (old[slot + KEY] === 0) continue;
      const moved = this.find(old[slot + KEY]);
      for (let field = 0; field < SLOT; field++) this.values[moved + field] = old[slot + field];
    }
  }
}

/** Stands in the table for the start of a phrase. Words' keys are odd. */
const PHRASE_START = 2;

/** Case-folded words and pairs of words, which see further than the character model and know where a word ends. */
export class WordModel {
  private readonly words = new Slots();
  private readonly pairs = new Slots();
  private readonly endings = new Float64Array(SYMBOLS);
  private readonly perToken: number;
  private readonly unknown = Math.exp(-TUNING.unknownWord);
  private readonly editedUnknown = Math.exp(-TUNING.unknownWord - TUNING.editedUnknownWord);
  private readonly lone = Math.exp(-TUNING.loneWord);

  /** @param listed the keys of words that are known from elsewhere */
  constructor(
    text: Uint8Array,
    private readonly alphabet: Alphabet,
    listed: Int32Array,
  ) {
    this.count(text, 1);
    for (const key of listed) this.words.add(key, LISTED, 1);
    let tokens = 1;
    for (let at = 1; at < text.length; at++) {
      if (!alphabet.inWord[text[at - 1]] || alphabet.inWord[text[at]]) continue;
      this.endings[text[at]]++;
      tokens++;
    }
    this.perToken = 1 / tokens;
    for (let symbol = 0; symbol < SYMBOLS; symbol++) this.endings[symbol] /= tokens;
  }

  count(text: Uint8Array, change: 1 | -1): void {
    const { inWord, folded } = this.alphabet;
    let previous = NO_LETTERS;
    let word = NO_LETTERS;
    for (let at = 0; at < text.length; at++) {
      const symbol = text[at];
      if (inWord[symbol]) {
        word = withLetter(word, folded[symbol]);
        continue;
      }
      if (word !== NO_LETTERS) {
        this.words.add(word, COUNT, change);
        if (previous === NO_LETTERS) this.words.add(PHRASE_START, COUNT, change);
        const before = this.pairs.add(pairKey(previous, word), COUNT, change);
        if (before === 0 || before + change === 0) this.words.add(previous || PHRASE_START, FOLLOWERS, change);
      }
      previous = symbol === SPACE ? word : NO_LETTERS;
      word = NO_LETTERS;
    }
  }

  countOf(word: number): number {
    return this.words.values[this.words.find(word) + COUNT];
  }

  isListed(word: number): boolean {
    return this.words.values[this.words.find(word) + LISTED] > 0;
  }

  /**
   * What to multiply by at a word's end, to mix this model's probability with the character model's.
   * @param spelled the character model's probability of the word and of the symbol that ends it
   */
  factor(previous: number, word: number, ending: number, spelled: number, edited: boolean): number {
    const { values } = this.words;
    const slot = this.words.find(word);
    const count = values[slot + COUNT] + values[slot + LISTED];
    if (count === 0) return (1 - TUNING.wordShare) * (edited ? this.editedUnknown : this.unknown);
    let probability = (count - TUNING.wordDiscount) * this.perToken;
    const before = this.words.find(previous || PHRASE_START);
    if (values[before + FOLLOWERS] > 0) {
      const together = this.pairs.values[this.pairs.find(pairKey(previous, word)) + COUNT];
      const seen = together > 0 ? together - TUNING.pairDiscount : 0;
      const free = TUNING.pairDiscount * values[before + FOLLOWERS];
      probability = (seen + free * probability) / Math.max(values[before + COUNT], free);
    }
    const mixed = 1 - TUNING.wordShare + (TUNING.wordShare * probability * this.endings[ending]) / spelled;
    return count === 1 && values[slot + LISTED] === 0 ? mixed * this.lone : mixed;
  }
}
