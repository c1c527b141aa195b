import type { Prose } from "../model/prose.js";
import { DocumentError, type Reader, type Window } from "../model/reader.js";
import { endOfArguments, endOfGroup, Unclosed } from "./latex-arguments.js";
import { LatexScanner } from "./latex-scanner.js";

const BODY = /^[^%\r\n]{0,2000}?(?=\\begin\{document\})/m;
const TITLE = /^[ \t]*\\title(?=[[{])/m;

/** Reads a LaTeX document from the start of its body, or a file that is a part of one. */
export class LatexReader implements Reader {
  private isAtStart = true;

  read({ text, enough, isLast }: Window, prose: Prose): number {
    if (this.isAtStart && !isLast && /^\s*\\documentclass/m.test(text) && !BODY.test(text)) return 0;
    const scanner = new LatexScanner(text, prose);
    try {
      let at = this.isAtStart ? readPreamble(text, scanner) : 0;
      while (at < text.length && !(at >= enough && scanner.isBetweenParagraphs)) at = scanner.step(at);
      if (at >= text.length && !isLast) return 0;
      this.isAtStart = false;
      return at;
    } catch (error) {
      if (!(error instanceof Unclosed)) throw error;
      if (isLast) throw new DocumentError(error.offset, `this ${error.message} is never closed. Repair the LaTeX`);
      return 0;
    }
  }
}

/** Reads the title, which is all the prose that a preamble has, and returns where the body starts. */
function readPreamble(text: string, scanner: LatexScanner): number {
  const body = BODY.exec(text);
  if (!body) return 0;
  const start = body.index + body[0].length;
  const title = TITLE.exec(text.slice(0, start));
  if (title) {
    const end = endOfGroup(text, endOfArguments(text, title.index + title[0].length, 0));
    if (end > start) throw new Unclosed(title.index, "\\title");
    for (let at = title.index; at < end; ) at = scanner.step(at);
  }
  return start;
}
