import type { Prose } from "./prose.js";

/** The part of a document that a reader has at hand. It starts where the reader last stopped. */
export interface Window {
  bytes: Buffer;
  /** The bytes as Latin-1, so that an index in the string is a byte offset. */
  text: string;
  /** The reader stops at its first chance from here on. It is beyond the end of the last window. */
  enough: number;
  isLast: boolean;
}

/** One document format: finds the prose in UTF-8. */
export interface Reader {
  /**
   * Returns how many bytes it has read. With 0 it asks for a larger window from the same place, so it may keep
   * nothing of what it saw. The last window is read to its end.
   */
  read(window: Window, prose: Prose): number;
}

/** A fault at an offset in the window; the caller knows the file and the line. */
export class DocumentError extends Error {
  constructor(
    readonly offset: number,
    cause: string,
  ) {
    super(cause);
  }
}

export interface Line {
  start: number;
  end: number;
  /** After the line end. */
  next: number;
}

/** The window's whole lines, which end in LF, CRLF or CR. */
export function* linesIn({ text, isLast }: Window): Generator<Line> {
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0; start < text.length; ) {
    const found = lineEnd.exec(text);
    const next = found ? lineEnd.lastIndex : text.length;
    if (next === text.length && !isLast) return;
    yield { start, end: found?.index ?? next, next };
    start = next;
  }
}

/** Reads a window's runs of lines between empty ones, and returns how many bytes that took. */
export function readLineGroups(window: Window, read: (lines: Line[]) => void): number {
  let group: Line[] = [];
  let done = 0;
  for (const line of linesIn(window)) {
    if (window.text.slice(line.start, line.end).trim() !== "") {
      group.push(line);
      continue;
    }
    read(group);
    group = [];
    done = line.next;
    if (done >= window.enough) break;
  }
  if (window.isLast) read(group);
  return done;
}

/** Where a sticky or global pattern's first match from `at` ends, or -1. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Text that was cut from a window, as its writer meant it. */
export const fromLatin1 = (text: string): string =>
  /[\x80-\xff]/.test(text) ? Buffer.from(text, "latin1").toString() : text;

/** Finds one string again and again from rising offsets, and searches no stretch twice. */
export class Seeker {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly sought: string,
  ) {}

  /** The first place from `at` on, or the text's length. */
  from(at: number): number {
    if (this.found < at) {
      const found = this.text.indexOf(this.sought, at);
      this.found = found < 0 ? this.text.length : found;
    }
    return this.found;
  }
}
