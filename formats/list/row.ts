import { quoted } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";

export type OnRow = (word: string, count: number) => void;

/** Takes the rows of a list. Most come as the UTF-8 that they were read in, and need no string. */
export interface RowSink {
  add: OnRow;
  addBytes(bytes: Buffer, from: number, to: number, count: number): void;
}

/** Why a word cannot be listed, if it cannot. */
export function wordProblem(word: string): string | undefined {
  if (word.length > LIMITS.wordLength)
    return `the word ${quoted(word)} is longer than the limit of ${LIMITS.wordLength} characters`;
  if (/[\t\n\r\0]/.test(word)) return `the word ${quoted(word)} holds a tab, a line break or a NUL`;
  return undefined;
}

export function noWordWarning(name: string, line: number, rows: number): string {
  const more = rows > 1 ? `, and ${rows - 1} more like it` : "";
  return `${name}:${line}: skipped a row that has a count but no word${more}.`;
}
