import { composed } from "../words.js";

/** What stands between a word and the one before it. */
export const Gap = {
  /** Punctuation, a line end, or something that is not a word. */
  break: 0,
  space: 1,
  /** A hyphen and a space, as when a line break split a word: "ser- vitude". */
  hyphen: 2,
  /** A hyphen at the end of the line before. */
  hyphenatedLine: 3,
} as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

export interface ChunkWord {
  /** The word as it is counted: composed, without ligatures and soft hyphens, with plain apostrophes and hyphens. */
  form: string;
  start: number;
  end: number;
}

const LETTERS = String.raw`[\p{L}\p{N}\ufffd][\p{L}\p{M}\p{N}\ufffd\u00ad\u200c\u200d]*`;
const NOT_PROSE = [
  String.raw`(?:[a-z][a-z0-9+]{1,15}:\/\/|www\.|mailto:|data:[a-z]+\/)\S*`,
  String.raw`[\p{L}\p{N}._%+-]{0,64}@[\p{L}\p{N}_][\p{L}\p{N}_.-]*`,
  String.raw`(?:[a-z0-9-]{1,63}\.){1,6}(?:com|org|net|edu|gov|info|io|co\.uk|html?|php|jpe?g|png|gif|pdf|txt|exe)(?![\p{L}\p{N}])(?:\/\S*)?`,
  String.raw`(?<![\p{L}\p{N}])(?:[~.]{0,2}\/[\w.-]{1,64}\/|[a-z]:\\)\S*`,
  "&#?[a-z0-9]{2,8};",
  "[a-z0-9]{1,64}(?:_+[a-z0-9]+)+",
].join("|");
const TOKEN = new RegExp(`(${NOT_PROSE})|${LETTERS}(?:['’ʼ‐‑-]${LETTERS})*`, "giu");

const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;
const LONGEST_WORD = 100;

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

function formOf(token: string): string {
  if (!/[^\0-\x7f]/.test(token)) return token;
  const plain = token.replace(/[\ufb00-\ufb06ĳĲ]/g, (ligature) => ligature.normalize("NFKC"));
  return composed(plain.replaceAll("\u00ad", "").replace(/[’ʼ]/g, "'").replace(/[‐‑]/g, "-"));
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
  for (const { 0: token, 1: notProse, index } of chunk.matchAll(TOKEN)) {
    if (notProse || token.length > LONGEST_WORD || token.includes("\ufffd")) continue;
    if (isNumberOrHash(token) || isUnspacedScript(token)) continue;
    words.push({ form: formOf(token), start: index, end: index + token.length });
  }
  return words;
}

/** The gap that this text makes between two words, with or without white space after it. */
export function gapOf(between: string): Gap {
  if (between.trim() === "") return Gap.space;
  return /^[-‐¬]$/.test(between) ? Gap.hyphen : Gap.break;
}
