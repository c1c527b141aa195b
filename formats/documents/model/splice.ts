import { lengthOf } from "../../../core/words.js";
import { distribute } from "./distribute.js";
import { indexAt, type Prose, type Range, type Span } from "./prose.js";
import { sourceAt, unitBytesOf } from "./source-offsets.js";
import type { Writing } from "./writing.js";

/** New text for a range of bytes. */
export interface Edit extends Range {
  text: string;
}

/** Why a document cannot hold an edit. */
export class Unwritable extends Error {}

/** Whether the file's encoding can spell a text. */
export type Encodable = (text: string) => boolean;

/** A character of the prose, or all that one escape stands for. */
interface Piece {
  text: string;
  span: Span | undefined;
  source: number;
  sourceEnd: number;
}

function piecesOf(prose: Prose, { start, end }: Range): Piece[] {
  const { spans, text } = prose;
  const pieces: Piece[] = [];
  for (let at = start, index = Math.max(0, indexAt(spans, start)); at < end; ) {
    while (index < spans.length && spans[index].end <= at) index++;
    const span = spans[index]?.start <= at ? spans[index] : undefined;
    const to = Math.min(end, span ? span.end : (spans[index]?.start ?? end));
    if (span?.spelling === "escape") {
      if (at !== span.start || to !== span.end) throw new Unwritable("it would change a part of an entity");
      pieces.push({ text: text.toString("utf8", at, to), span, source: span.source, sourceEnd: span.sourceEnd });
    } else {
      let source = span ? sourceAt(prose, span, at) : -1;
      const unitBytes = span?.spelling === "units" ? unitBytesOf(prose, span) : 0;
      for (const character of text.toString("utf8", at, to)) {
        const sourceEnd = source + (unitBytes * character.length || Buffer.byteLength(character));
        pieces.push({ text: character, span, source, sourceEnd });
        source = sourceEnd;
      }
    }
    at = to;
  }
  return pieces;
}

function written(text: string, writing: Writing, encodable: Encodable): string {
  const escaped = text && writing.escape(text);
  if (escaped === undefined) throw new Unwritable("the format cannot hold these characters here");
  const { reference } = writing;
  if (!reference) return escaped;
  return escaped.replace(/[^\0-\x7f]/gu, (character) => (encodable(character) ? character : reference(character)));
}

/** One edit of the source, for pieces that stand side by side in it. What stays is spelled as it was. */
function editOfRun(prose: Prose, run: Piece[], results: string[], encodable: Encodable): Edit {
  const [first, last] = [run[0], run[run.length - 1]];
  const { writing, spelling, source } = first.span as Span;
  const [before, after] = [run.map((piece) => piece.text).join(""), results.join("")];
  const isWhole = spelling === "literal" && first.source === source && last.sourceEnd === last.span?.sourceEnd;
  if (writing.unit && after.split(/\s/).length > before.split(/\s/).length)
    throw new Unwritable("it would split a word that the file holds as one token");
  if (writing.unit === "character" && lengthOf(after) !== lengthOf(before))
    throw new Unwritable("it would add or remove a glyph");
  if (isWhole && after.trim() === "" && writing.unit !== "glyph")
    throw new Unwritable("it would leave a token or an element empty");

  const spelled = run.map(({ text, source, sourceEnd }, i) => {
    const at = results[i].indexOf(text);
    if (at < 0) return written(results[i], writing, encodable);
    const [prefix, suffix] = [results[i].slice(0, at), results[i].slice(at + text.length)];
    const kept = prose.source.toString("utf8", source, sourceEnd);
    return written(prefix, writing, encodable) + kept + written(suffix, writing, encodable);
  });
  return { start: first.source, end: last.sourceEnd, text: spelled.join("") };
}

const continues = (a: Piece, b: Piece): boolean =>
  a.span?.writing === b.span?.writing && (a.span === undefined || a.sourceEnd === b.source);

/** The edits of the source that make this edit of its prose, at this one place. */
export function splice(prose: Prose, edit: Edit, encodable: Encodable): Edit[] {
  const pieces = piecesOf(prose, edit);
  const texts = pieces.map((piece) => piece.text);
  const results = distribute(texts, edit.text, (piece) => pieces[piece].span === undefined);
  const edits: Edit[] = [];
  for (let from = 0, to = 1; from < pieces.length; from = to++) {
    while (to < pieces.length && continues(pieces[to - 1], pieces[to])) to++;
    const own = results.slice(from, to);
    const [before, after] = [texts.slice(from, to).join(""), own.join("")];
    if (after === before) continue;
    if (!pieces[from].span) throw new Unwritable("it would join or change what the file's structure keeps apart");
    if (pieces[to]?.span && /\s$/.test(after) && !/\s$/.test(before))
      throw new Unwritable("a tag already stands between the two words");
    edits.push(editOfRun(prose, pieces.slice(from, to), own, encodable));
  }
  return edits;
}
