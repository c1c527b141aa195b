import { LINE_BREAK } from "../context/line-end.js";
import { type Edit, singleEdits, wordsOf } from "./edits.js";

/** Longer lines are read in pieces, cut at a space. */
const LONGEST_LINE = 2000;
const BROKEN_WORD = String.raw`(?<=[\p{L}\p{M}])${LINE_BREAK}(?=\p{L})`;
const BREAKS = new RegExp(BROKEN_WORD, "gu");
/** A line end, unless it breaks a word that goes on in small letters. */
const LINE_ENDS = new RegExp(String.raw`(?<=[\p{L}\p{M}])${LINE_BREAK}(?=\p{Ll})|([\r\n]\s*|$)`, "gu");

export const withoutBreaks = (text: string): string => text.replace(BREAKS, "");

/** What the decoder reads at once: a line of a block, run on into the next where a word is broken between them. */
export class SourceLine {
  /** With each broken word made whole. */
  readonly text: string;
  /** Where in `text` a break was taken out, and how long it was. */
  private readonly breaks: { at: number; length: number }[] = [];

  /** @param start the byte offset of `source` in its block */
  constructor(
    readonly source: string,
    readonly start: number,
  ) {
    let removed = 0;
    this.text = !/[\r\n]/.test(source)
      ? source
      : source.replace(BREAKS, (found: string, index: number) => {
          this.breaks.push({ at: index - removed, length: found.length });
          removed += found.length;
          return "";
        });
  }

  get end(): number {
    return this.start + Buffer.byteLength(this.source);
  }

  /** The place in `text` of a byte offset in the block. */
  placeOf(block: Buffer, offset: number): number {
    let place = block.toString("utf8", this.start, offset).length;
    for (const { at, length } of this.breaks) if (at < place) place = Math.max(at, place - length);
    return place;
  }

  /** The same edit in bytes of the block, with its line breaks kept. Words are not joined or split around a break. */
  inBlock(edit: Edit): Edit | undefined {
    const inSource = (place: number, isEnd: boolean): number =>
      this.breaks.reduce((sum, { at, length }) => sum + (at < place || (at === place && !isEnd) ? length : 0), place);
    const [from, to] = [inSource(edit.start, false), inSource(edit.end, true)];
    const start = this.start + Buffer.byteLength(this.source.slice(0, from));
    const written = this.source.slice(from, to);
    let { text } = edit;
    if (written.length !== edit.end - edit.start) {
      if (wordsOf(text).length !== wordsOf(this.text.slice(edit.start, edit.end)).length) return undefined;
      text = written;
      for (const single of singleEdits(this.text, edit).reverse()) {
        const at = Math.min(inSource(single.start, false), to) - from;
        text = text.slice(0, at) + single.text + text.slice(at + single.end - single.start);
      }
    }
    return { start, end: start + Buffer.byteLength(written), text };
  }
}

function* piecesOf(line: string): Generator<[piece: string, index: number]> {
  for (let from = 0; from < line.length; ) {
    const isLast = line.length - from <= LONGEST_LINE;
    const space = isLast ? line.length : from + line.slice(from, from + LONGEST_LINE).lastIndexOf(" ");
    if (space >= from) yield [line.slice(from, space).trimEnd(), from];
    from = line.indexOf(" ", Math.max(from, space)) + 1 || line.length;
  }
}

/** A block with bytes that are not UTF-8 gives only its sound lines, since offsets in the others would be lost. */
export function linesOf(block: Buffer, offset = 0): SourceLine[] {
  const text = block.toString();
  if (text.includes("\ufffd") && !block.equals(Buffer.from(text))) {
    const middle = block.indexOf(0x0a, block.length >> 1) + 1;
    const cut = middle > 0 && middle < block.length ? middle : block.lastIndexOf(0x0a, block.length >> 1) + 1;
    if (cut === 0 || cut === block.length) return [];
    return [...linesOf(block.subarray(0, cut), offset), ...linesOf(block.subarray(cut), offset + cut)];
  }
  const lines: SourceLine[] = [];
  let [done, bytes] = [0, offset];
  let start = text.length - text.trimStart().length;
  for (const { 1: ending, index } of text.matchAll(LINE_ENDS)) {
    if (ending === undefined) continue;
    for (const [piece, from] of piecesOf(text.slice(start, index))) {
      bytes += Buffer.byteLength(text.slice(done, start + from));
      done = start + from;
      if (piece !== "") lines.push(new SourceLine(piece, bytes));
    }
    start = index + ending.length;
  }
  return lines;
}
