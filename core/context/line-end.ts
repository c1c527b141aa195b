import { composed } from "../words.js";

/** What printers, OCR engines and mail programs put where a line end breaks a word. For use in a character class. */
export const BREAK_MARKS = String.raw`\-‐‑¬⸗⹀֊=\u00ad`;
/** A mark and the line end after it. */
export const LINE_BREAK = String.raw`[${BREAK_MARKS}]+[^\S\r\n]*(?:\r\n?|\n)[ \t]*`;

const BREAK_MARK = new RegExp(String.raw`^\u00ad?[${BREAK_MARKS}]\u00ad?\s*$`, "u");
const ENDS_IN_MARK = new RegExp(String.raw`[\p{L}\p{M}][${BREAK_MARKS}][^\S\n]*\n?$`, "u");
const LONGEST_LINE_TAIL = 40;

export const isBreakMark = (text: string): boolean => BREAK_MARK.test(text);

/** Whether the line that ends at `end` ends in half a word, so that text must not be cut there. */
export const endsInBreakMark = (bytes: Buffer, end: number): boolean =>
  ENDS_IN_MARK.test(bytes.toString("utf8", Math.max(0, end - LONGEST_LINE_TAIL), end));

/** The word that two halves make. The hyphen is its own in Anglo-Saxon, B-52s and easy-to-read. */
export function wholeOf(first: string, mark: string, second: string): string {
  const startsPart = /^\p{N}/u.test(second) || (/^\p{Lu}/u.test(second) && !/\p{Lu}$/u.test(first));
  const endsPart = /\p{N}$|-\p{L}{1,2}$/u.test(first) && !/^\p{L}{1,3}$/u.test(second);
  return (startsPart || endsPart) && !mark.startsWith("\u00ad") ? `${first}-${second}` : composed(first + second);
}
