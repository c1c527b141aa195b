export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

const MAY_DECOMPOSE = /[\u0300-\uffff]/;

export function composed(word: string): string {
  return MAY_DECOMPOSE.test(word) ? word.normalize("NFC") : word;
}

/** The form under which a word is judged and listed. */
export function folded(word: string): string {
  return composed(word.toLowerCase());
}

const FIRST_SURROGATE = 0xd800;

/** Moves surrogates above the rest of the BMP, which turns UTF-16 order into code point order. */
function codePointRank(unit: number): number {
  if (unit < FIRST_SURROGATE) return unit;
  return unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}

/** Code point order: the same on every machine and in every locale. */
export function compareWords(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return codePointRank(x) - codePointRank(y);
  }
  return a.length - b.length;
}

export interface CountedWord {
  word: string;
  count: number;
}

export function byFrequency(a: CountedWord, b: CountedWord): number {
  return b.count - a.count || compareWords(a.word, b.word);
}

const ORDERED_LETTERS = 6;
const PLACES = 2 ** 23;

/** The words' places, ordered by their first letters as far as five bits of each tell them apart. */
export function roughlyAlphabetical(words: readonly string[]): Int32Array {
  const keys = new Float64Array(words.length);
  words.forEach((word, place) => {
    let key = 0;
    for (let i = 0; i < ORDERED_LETTERS; i++) key = key * 32 + (i < word.length ? word.charCodeAt(i) & 31 : 0);
    keys[place] = key * PLACES + place;
  });
  return words.length > PLACES ? Int32Array.from(words.keys()) : new Int32Array(keys.sort().map((key) => key % PLACES));
}

/** Writes the word's code points at `offset`, and returns how many there are. */
export function writeCodePoints(word: string, target: Int32Array, offset = 0): number {
  let end = offset;
  for (let i = 0; i < word.length; i++) {
    const code = word.codePointAt(i) as number;
    target[end++] = code;
    if (code > 0xffff) i++;
  }
  return end - offset;
}

export function lengthOf(word: string): number {
  let length = word.length;
  for (let i = 0; i < word.length; i++) if ((word.charCodeAt(i) & 0xfc00) === 0xdc00) length--;
  return length;
}

/** Gives a case-folded correction the capitalisation of the token that it replaces. */
export function inCaseOf(original: string, correction: string): string {
  const [first = "", ...rest] = original;
  const capitals = rest.filter((letter) => letter !== letter.toLowerCase()).length;
  const small = rest.filter((letter) => letter !== letter.toUpperCase()).length;
  if (capitals > small && (capitals > 1 || first !== first.toLowerCase())) return correction.toUpperCase();
  if (first === first.toLowerCase()) return correction;
  return correction.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}
