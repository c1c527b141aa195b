import { decodeHTMLStrict } from "entities/decode";
import { parse, postprocess, preprocess } from "micromark";
import { LIMITS } from "../../../core/limits.js";
import { namesIn } from "../markup/html-elements.js";
import { Break, type Prose, type Range } from "../model/prose.js";
import { DocumentError, type Reader, type Window } from "../model/reader.js";
import { writingWith } from "../model/writing.js";
import { extensionsIn, FRONT_MATTER } from "./markdown-extensions.js";
import { endsOfPieces } from "./markdown-pieces.js";

const TEXT = writingWith(/[\\`*_[\]<>&#|~$]/g, (sign) => `\\${sign}`);

/** The parser's tokens, by what they are to a reader. HTML is taken as text, whose markup the next layer removes. */
const COPIED = namesIn("data htmlFlowData htmlTextData");
const CODE = namesIn("codeText autolink");
const UNSEEN = namesIn("resource reference");
const OMITTED = namesIn("codeFenced codeIndented definition");
const BLOCKS = namesIn("paragraph atxHeading setextHeading htmlFlow image");

const DEFINITION = /^ {0,3}\[([^[\]\n]{1,999})\]:/gm;
const TOO_DEEP = new RegExp(
  String.raw`^(?:[ \t]*(?:>|[-*+][ \t]|\d+[.)][ \t])){${LIMITS.markdownDepth}}|^[ \t]{${8 * LIMITS.markdownDepth},}[-*+\d]`,
  "m",
);
/** The parser's time grows with the square of the marks in one paragraph. Past this many, they are read as signs. */
const MOST_MARKS = 1000;
const WITHOUT_MARKS = { disable: { null: ["attention", "labelStartLink", "labelStartImage", "labelEnd"] } };

const isCrowded = (piece: string): boolean =>
  piece.split(/\n\s*\n/).some((paragraph) => (paragraph.match(/[*_[\]]/g)?.length ?? 0) > MOST_MARKS);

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
    return done;
  }
}

function readPiece(piece: string, base: number, defined: string[], prose: Prose): void {
  const deep = TOO_DEEP.exec(piece);
  if (deep)
    throw new DocumentError(
      base + deep.index,
      `lists or quotations are nested deeper than the limit of ${LIMITS.markdownDepth} levels`,
    );
  const parser = parse({ extensions: isCrowded(piece) ? [WITHOUT_MARKS] : [] });
  parser.defined = piece.includes("[") ? [...defined] : [];
  const events = postprocess(parser.document().write(preprocess()(piece, undefined, true)));
  const hidden = extensionsIn(piece);
  let nextHidden = 0;
  /** The token whose content is being passed over. */
  let passing: unknown;
  /** For each open link, where its prose starts and where its source ends. */
  const links: Range[] = [];

  function take(start: number, end: number, character?: string): void {
    for (let at = start; at < end; ) {
      while (hidden[nextHidden]?.end <= at) nextHidden++;
      const stop = Math.max(at, Math.min(end, hidden[nextHidden]?.start ?? end));
      if (character === undefined) prose.copy(base + at, base + stop, TEXT);
      else if (stop === end) prose.resolve(character, base + start, base + end, TEXT);
      if (stop === end) return;
      prose.hide();
      at = hidden[nextHidden].end;
    }
  }

  for (const [step, token] of events) {
    const { type } = token;
    const [start, end] = [token.start.offset, token.end.offset];
    if (passing) {
      if (token === passing) passing = undefined;
      continue;
    }
    if (BLOCKS.has(type)) prose.part(Break.passage);
    if (type === "link" || type === "image") {
      if (step === "enter") links.push({ start: prose.length, end });
      else links.pop();
    }
    if (step === "exit") {
      // In [label] and [label][], the text is also the key.
      const link = links[links.length - 1];
      if (type === "label" && /^(?:\[\])?$/.test(piece.slice(end, link.end)))
        prose.kept.push({ start: link.start, end: prose.length });
      continue;
    }
    if (COPIED.has(type)) take(start, end);
    else if (type === "characterEscape") take(start, end, piece[start + 1]);
    else if (type === "characterReference") take(start, end, decodeHTMLStrict(piece.slice(start, end)));
    else if (type === "lineEnding" || type === "lineEndingBlank")
      prose.part(type === "lineEnding" ? Break.line : Break.passage);
    else if (CODE.has(type)) prose.hide();
    else if (OMITTED.has(type)) prose.part(Break.passage);
    else if (!UNSEEN.has(type)) {
      prose.passTag();
      continue;
    }
    passing = token;
  }
  prose.part(Break.passage);
}
