import { decodeHTMLStrict } from "entities/decode";
import { parse, postprocess, preprocess } from "micromark";
import { LIMITS } from "../../../core/limits.js";
import { namesIn } from "../markup/html-elements.js";
import { ELEMENT_TEXT } from "../markup/markup-text.js";
import { Break, type Prose, type Range } from "../model/prose.js";
import { DocumentError } from "../model/reader.js";
import { type Writing, writingWith } from "../model/writing.js";
import { extensionsIn } from "./markdown-extensions.js";

const TEXT = writingWith(/[\\`*_[\]<>&#|~$]/g, (sign) => `\\${sign}`);

/** The parser's tokens, by what they are to a reader. HTML is taken as text, whose markup the next layer removes. */
const COPIED = new Map([
  ["data", TEXT],
  ["htmlFlowData", ELEMENT_TEXT.text],
  ["htmlTextData", ELEMENT_TEXT.text],
]);
const CODE = namesIn("codeText autolink");
const UNSEEN = namesIn("resource reference");
const OMITTED = namesIn("codeFenced codeIndented definition");
const BLOCKS = namesIn("paragraph atxHeading setextHeading htmlFlow image");

const TOO_DEEP = new RegExp(
  String.raw`^(?:[ \t]*(?:>|[-*+][ \t]|\d+[.)][ \t])){${LIMITS.markdownDepth}}|^[ \t]{${8 * LIMITS.markdownDepth},}[-*+\d]`,
  "m",
);
/** The parser's time grows with the square of the marks in one paragraph. Past this many, they are read as signs. */
const MOST_MARKS = 1000;
const WITHOUT_MARKS = { disable: { null: ["attention", "labelStartLink", "labelStartImage", "labelEnd"] } };

const isCrowded = (piece: string): boolean =>
  piece.split(/\n\s*\n/).some((paragraph) => (paragraph.match(/[*_[\]]/g)?.length ?? 0) > MOST_MARKS);

/** Reads a piece of Markdown that starts at `base` in its window. */
export function readPiece(piece: string, base: number, defined: string[], prose: Prose): void {
  const deep = TOO_DEEP.exec(piece);
  if (deep)
    throw new DocumentError(
      base + deep.index,
      `lists or quotations are nested deeper than the limit of ${LIMITS.markdownDepth} levels`,
    );
  const parser = parse({ extensions: isCrowded(piece) ? [WITHOUT_MARKS] : [] });
  parser.defined = defined;
  const events = postprocess(parser.document().write(preprocess()(piece, undefined, true)));
  const hidden = extensionsIn(piece);
  let nextHidden = 0;
  /** The token whose content is being passed over. */
  let passing: unknown;
  /** For each open link, where its prose starts and where its source ends. */
  const links: Range[] = [];

  function take(start: number, end: number, writing: Writing, character?: string): void {
    for (let at = start; at < end; ) {
      while (hidden[nextHidden]?.end <= at) nextHidden++;
      const stop = Math.max(at, Math.min(end, hidden[nextHidden]?.start ?? end));
      if (character === undefined) prose.copy(base + at, base + stop, writing);
      else if (stop === end) prose.resolve(character, base + start, base + end, writing);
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
    const writing = COPIED.get(type);
    if (writing) take(start, end, writing);
    else if (type === "characterEscape") take(start, end, TEXT, piece[start + 1]);
    else if (type === "characterReference") take(start, end, TEXT, decodeHTMLStrict(piece.slice(start, end)));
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
