export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

/** Where the first lines end, and how many there are, up to `most`. */
export function endOfLines(bytes: Uint8Array, most = bytes.length): { end: number; lines: number } {
  let [end, lines] = [0, 0];
  while (end < bytes.length && lines < most) lines += +(bytes[end++] === LINE_FEED);
  return { end, lines };
}

const MAY_CHANGE = /[\u0130-\uffff]/;
/** Latin and Armenian ligatures, Catalan ŀ, and the ligatures and positional shapes of Arabic. */
const LIGATURES = /[ĲĳĿŀ\ufb00-\ufb17\ufb50-\ufbb1\ufbd3-\ufbff\ufe80-\ufefc]/g;

/** The word in composed form, with its ligatures expanded. */
export function composed(word: string): string {
  if (!MAY_CHANGE.test(word)) return word;
  return word.replace(LIGATURES, (ligature) => ligature.normalize("NFKC")).normalize("NFC");
}

/** Only the alphabets that pair I with ı and İ with i have these letters. */
export const hasTurkicLetter = (word: string): boolean => /[İıĞğ]/.test(word);

/** The form under which a word is judged and listed. */
export function folded(word: string): string {
  if (!MAY_CHANGE.test(word) && !/[Ğğ]/.test(word)) return word.toLowerCase();
  const whole = composed(word);
  const lower = (hasTurkicLetter(whole) ? whole.replaceAll("I", "ı") : whole).toLowerCase();
  // Lower-casing İ without regard to language, here or in the user's list, leaves its dot as a mark.
  return lower.replace(/i\u0307(?!\p{M})/gu, "i").normalize("NFC");
}

/** The form under which runs of format 1 hold a word. */
export const foldedInFormat1 = (word: string): string => word.toLowerCase().normalize("NFC");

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

/** Whether the word is written in capitals, but for a misread letter or two. */
export function isInCapitals(word: string): boolean {
  const [first = "", ...rest] = word;
  const capitals = rest.filter((letter) => letter !== letter.toLowerCase()).length;
  const small = rest.filter((letter) => letter !== letter.toUpperCase()).length;
  return capitals > small && (capitals > 1 || first !== first.toLowerCase());
}

/** Gives a correction the token's overall case, without a look at its letters. `restoreCase` is the exact rule. */
export function inCaseOf(original: string, correction: string): string {
  if (isInCapitals(original)) return correction.toUpperCase();
  const [first = ""] = original;
  if (first === first.toLowerCase()) return correction;
  return correction.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}
