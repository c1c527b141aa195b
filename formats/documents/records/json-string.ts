import type { Prose } from "../model/prose.js";
import { DocumentError, endOfMatch } from "../model/reader.js";
import type { Writing } from "../model/writing.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const PLAIN = /[^"\\\0-\x1f]*/y;
/** Many data sets spell every letter beyond ASCII as an escape, so a run of them is taken at once. */
const ESCAPE = /(?:\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u[\da-fA-F]{4}){1,256}|\\["\\/bfnrt]/y;
const LONGEST_ESCAPE = 12;

const JSON_STRING: Writing = {
  escape: (text) => JSON.stringify(text).slice(1, -1),
  reference: (character) =>
    character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
};

const SHORT_ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Returns where the string that opens at `start` ends, or -1 if the text ends first. Its content goes into `prose`. */
export function readString(text: string, start: number, prose: Prose | undefined): number {
  for (let at = start + 1; ; ) {
    const end = endOfMatch(PLAIN, text, at);
    if (end === text.length) return -1;
    prose?.copy(at, end, JSON_STRING);
    const code = text.charCodeAt(end);
    if (code === QUOTE) return end + 1;
    if (code !== BACKSLASH) {
      const cause = /[\r\n]/.test(text[end])
        ? "is cut off by the line's end"
        : "holds a control character that is not escaped";
      throw new DocumentError(end, `a JSON string ${cause}. Repair it, or read the file with --input-format text`);
    }
    at = endOfMatch(ESCAPE, text, end);
    if (at < 0 && end + LONGEST_ESCAPE > text.length) return -1;
    if (at < 0) throw new DocumentError(end, "a JSON string holds a backslash that starts no escape. Repair it");
    const sign = text[end + 1];
    if (sign === "u") prose?.resolve(JSON.parse(`"${text.slice(end, at)}"`), end, at, JSON_STRING, "units");
    else prose?.resolve(SHORT_ESCAPES[sign] ?? sign, end, at, JSON_STRING);
  }
}
