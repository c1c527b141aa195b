import { composed } from "../words.js";
import { isBreakMark } from "./line-end.js";
import { NOT_PROSE, SIGN_OF_NOT_PROSE } from "./not-prose.js";

/** What stands between a word and the one before it. */
export const Gap = {
  /** Punctuation, a line end, or something that is not a word. */
  break: 0,
  space: 1,
  /** A hyphen and a space, as when a line break split a word: "ser- vitude". */
  hyphen: 2,
  /** A hyphen at the end of the line before. The tokenizer joins such halves, unless they are too long for a word. */
  hyphenatedLine: 3,
} as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

export interface ChunkWord {
  /** The word as it is counted: composed, without ligatures and soft hyphens, with plain apostrophes and hyphens. */
  form: string;
  start: number;
  end: number;
}

/** The signs that people type for an apostrophe, and those that a reader does not see. For use in a character class. */
export const APOSTROPHES = "'’ʼ‘´`";
export const UNSEEN = String.raw`\u00ad\u2060\ufeff\u200e\u200f`;

/** Transcribers write ligatures that Unicode lacks as private-use characters. */
const LETTERS = String.raw`[\p{L}\p{N}\p{Co}\ufffd](?:[${UNSEEN}]*[\p{L}\p{M}\p{N}\p{Co}\ufffd\u200c\u200d])*`;
/** Unicode's signs inside a word (UAX 29) but for stops and colons, and the hyphen. */
const LINK = String.raw`[${APOSTROPHES}‐‑-]|(?<=[\p{L}\p{M}\u200c\u200d])[·\u0387\u055a-\u055c\u055e׳״](?=\p{L})|(?<=[א-ת])"(?=[א-ת])`;
const WORD = new RegExp(`${LETTERS}(?:(?:${LINK})${LETTERS})*`, "giu");
const TOKEN = new RegExp(`(${NOT_PROSE})|${WORD.source}`, "giu");
/** The Arabic tatweel only draws a word out. */
const DROPPED = new RegExp(String.raw`[${UNSEEN}]|(?<=.)ـ+(?=[^\P{L}ـ])`, "gu");
const APOSTROPHE = new RegExp(`[${APOSTROPHES}]`, "g");

const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;
export const LONGEST_WORD = 100;

export function isUnspacedScript(text: string): boolean {
  return UNSPACED.test(text);
}

/** Numbers with their units and ordinals, and hashes. A misread word such as 9treet is neither. */
function isNumberOrHash(token: string): boolean {
  const digits = token.match(/\p{N}/gu)?.length ?? 0;
  if (digits === 0) return false;
  const letters = token.match(/\p{L}/gu)?.length ?? 0;
  if (digits > letters || /^\p{N}+['’-]?\p{L}{1,2}$/u.test(token)) return true;
  return /^(?:0x)?[0-9a-f-]{7,}$/i.test(token) ? digits > 1 : digits > 3 && token.length > 12 && !token.includes("-");
}

const PLAIN_WORD = /^[A-Za-z'-]+$/;
const isNoWord = (token: string): boolean =>
  token.includes("\ufffd") || isNumberOrHash(token) || isUnspacedScript(token) || /^\p{Co}+$/u.test(token);

/** A word as it is counted. */
export function formOf(token: string): string {
  if (!/[^\0-_a-\x7f]/.test(token)) return token;
  return composed(token.replace(DROPPED, "").replace(APOSTROPHE, "'").replace(/[‐‑]/g, "-"));
}

const signs = (all: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => +all.includes(String.fromCharCode(byte)));
const [OPENS, JOINS, CLOSES] = [`("'`, "'-", `.,;:!?)"'`].map(signs);
const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

export const startOfPlainWord = (bytes: Buffer, from: number): number => from + OPENS[bytes[from]];

/** A short cut past `wordsInChunk`: where the word ends if the chunk holds only ASCII letters and their punctuation, else `from`. */
export function endOfPlainWord(bytes: Buffer, from: number, to: number): number {
  let end = from;
  while (
    end < to &&
    (isLetter(bytes[end]) || (JOINS[bytes[end]] && end > from && end + 1 < to && isLetter(bytes[end + 1])))
  )
    end++;
  for (let at = end; at < to; at++) if (!CLOSES[bytes[at]]) return from;
  return end - from <= LONGEST_WORD ? end : from;
}

/** The words in a chunk, which is a stretch of text without ASCII white space. */
export function wordsInChunk(chunk: string): ChunkWord[] {
  const words: ChunkWord[] = [];
  const pattern = SIGN_OF_NOT_PROSE.test(chunk) ? TOKEN : WORD;
  // `matchAll` would copy the long pattern for each chunk.
  pattern.lastIndex = 0;
  for (let match = pattern.exec(chunk); match; match = pattern.exec(chunk)) {
    const { 0: token, 1: notProse, index } = match;
    if (notProse || token.length > LONGEST_WORD || (!PLAIN_WORD.test(token) && isNoWord(token))) continue;
    words.push({ form: formOf(token), start: index, end: index + token.length });
  }
  return words;
}

/** The word without its elided start, where `isElided` says that it has one: homme for l'homme. */
export function afterElision(chunk: string, word: ChunkWord, isElided: (form: string) => boolean): ChunkWord {
  if (!isElided(word.form)) return word;
  const start = word.start + chunk.slice(word.start).search(APOSTROPHE) + 1;
  return afterElision(chunk, { form: word.form.slice(word.form.indexOf("'") + 1), start, end: word.end }, isElided);
}

/** The gap that this text makes between two words, with or without white space after it. */
export function gapOf(between: string): Gap {
  if (between.trim() === "") return Gap.space;
  return isBreakMark(between) ? Gap.hyphen : Gap.break;
}
