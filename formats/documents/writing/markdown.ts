import type { Prose } from "../model/prose.js";
import type { Reader, Window } from "../model/reader.js";
import { FRONT_MATTER } from "./markdown-extensions.js";
import { endsOfPieces } from "./markdown-pieces.js";
import { readPiece } from "./markdown-tokens.js";

const DEFINITION = /^ {0,3}\[([^[\]\n]{1,999})\]:/gm;
const LABEL = /\[([^[\]]{1,999})\](?!\(|\[[^\]])/g;

/** Labels as the parser writes them. */
const labelsIn = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), ([, label]) =>
    label
      .replace(/[ \t\r\n]+/g, " ")
      .replace(/^ | $/g, "")
      .toLowerCase()
      .toUpperCase(),
  );

export class MarkdownReader implements Reader {
  private isAtStart = true;

  read(window: Window, prose: Prose): number {
    const { text, enough, isLast } = window;
    // Where other windows may define them, all labels are taken as defined.
    const defined = this.isAtStart && isLast ? new Set(labelsIn(text, DEFINITION)) : undefined;
    let done = 0;
    let start = this.isAtStart ? (FRONT_MATTER.exec(text)?.[0].length ?? 0) : 0;
    for (const end of endsOfPieces(window, start)) {
      const piece = text.slice(start, end);
      const labels = labelsIn(piece, LABEL).filter((label) => defined?.has(label) ?? true);
      readPiece(piece, start, labels, prose);
      done = start = end;
      this.isAtStart = false;
      if (done >= enough) break;
    }
    return done;
  }
}
