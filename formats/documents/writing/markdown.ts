import type { Prose } from "../model/prose.js";
import type { Reader, Window } from "../model/reader.js";
import { FRONT_MATTER } from "./markdown-extensions.js";
import { endsOfPieces } from "./markdown-pieces.js";
import { readPiece } from "./markdown-tokens.js";

const DEFINITION = /^ {0,3}\[([^[\]\n]{1,999})\]:/gm;
const BRACKETED = /\[[^[\]]{1,999}\]/g;

export class MarkdownReader implements Reader {
  private isAtStart = true;
  /** The labels that links may refer to, as the parser writes them. */
  private readonly labels = new Set<string>();

  read(window: Window, prose: Prose): number {
    const { text, enough } = window;
    for (const [, label] of text.matchAll(DEFINITION))
      this.labels.add(
        label
          .replace(/[ \t]+/g, " ")
          .replace(/^ | $/g, "")
          .toLowerCase()
          .toUpperCase(),
      );
    const defined = [...this.labels];
    let done = 0;
    let start = this.isAtStart ? (FRONT_MATTER.exec(text)?.[0].length ?? 0) : 0;
    for (const end of endsOfPieces(window, start)) {
      readPiece(text.slice(start, end), start, defined, prose);
      done = start = end;
      this.isAtStart = false;
      if (done >= enough) break;
    }
    // A label may be defined in a later window.
    if (!window.isLast) {
      for (const { 0: label, index } of prose.text.toString("latin1").matchAll(BRACKETED))
        prose.kept.push({ start: index, end: index + label.length });
    }
    return done;
  }
}
