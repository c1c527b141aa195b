import { BREAK_MARKS } from "../../../core/context/line-end.js";
import type { WordConfidence } from "../../../core/correct/change.js";
import { AS_IS, type Writing } from "./writing.js";

/** What parts two stretches of prose. Of several in a row, the widest counts. */
export const Break = { none: 0, space: 1, line: 2, passage: 3 } as const;
export type Break = (typeof Break)[keyof typeof Break];
const BREAKS = ["", " ", "\n", "\n\n"];

const ENDS_IN_MARK = new RegExp(`[\\p{L}\\p{M}][${BREAK_MARKS}]$`, "u");
/** Over a tag, these are two words: a heading and its first word, or a word and the number of its note. */
const TWO_WORDS = /\p{Ll}\0\p{Lu}|\p{L}\0\p{N}/u;
const NO_BYTES: Buffer = Buffer.alloc(0);
const HYPHEN = 0x2d;
const SHORT_COPY = 48;

export interface Range {
  start: number;
  end: number;
}

/** A stretch of the prose, and the source bytes that it came from. */
export interface Span extends Range {
  source: number;
  sourceEnd: number;
  /** The source has the same bytes, one escape for all of the text, or an escape of one length for each UTF-16 unit. */
  spelling: "literal" | "escape" | "units";
  writing: Writing;
}

/** Another place where the document has a stretch of the prose. It is read only when an edit falls there. */
export interface Repeat extends Range {
  read(into: Prose): void;
}

/** What a reader sees in a section of a document, as UTF-8, with the way back to the source of each character. */
export class Prose {
  readonly spans: Span[] = [];
  readonly repeats: Repeat[] = [];
  readonly confidences: WordConfidence[] = [];
  /** Counted, but never edited. */
  readonly kept: Range[] = [];
  /** Other parts of the document point here by counting characters. */
  readonly measured: Range[] = [];
  /** Where the texts of a data set start, and the numbers of their records from 1. */
  readonly records: { start: number; number: number }[] = [];
  length = 0;
  private bytes = NO_BYTES;
  private pending: Break = Break.none;
  /** What has been passed over since the last text, if no break came with it. */
  private passed: "tag" | "hidden" | "joint" | undefined;

  /** @param capacity how long the prose is likely to get */
  constructor(
    readonly source: Buffer,
    private readonly capacity = 64,
  ) {}

  /** Text that is all prose, without a copy. */
  static of(source: Buffer): Prose {
    const prose = new Prose(source);
    prose.bytes = source;
    prose.length = source.length;
    prose.spans.push({
      start: 0,
      end: source.length,
      source: 0,
      sourceEnd: source.length,
      spelling: "literal",
      writing: AS_IS,
    });
    return prose;
  }

  get text(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  get endsInLineEndMark(): boolean {
    const last = this.bytes[this.length - 1];
    return (last === HYPHEN || last > 0x7f) && ENDS_IN_MARK.test(this.tail());
  }

  /** Takes source bytes as they are. */
  copy(source: number, sourceEnd: number, writing: Writing): void {
    const size = sourceEnd - source;
    if (size <= 0) return;
    if (this.passed === "tag" && this.source[source] > 0x20)
      this.partWords(this.source.toString("utf8", source, source + 4));
    const start = this.settle();
    const bytes = this.reserve(size);
    if (size > SHORT_COPY) this.source.copy(bytes, start, source, sourceEnd);
    else for (let i = 0; i < size; i++) bytes[start + i] = this.source[source + i];
    this.length += size;
    this.spans.push({ start, end: this.length, source, sourceEnd, spelling: "literal", writing });
  }

  /** Takes source bytes as an escape that stands for `text`. */
  resolve(
    text: string,
    source: number,
    sourceEnd: number,
    writing: Writing,
    spelling: Span["spelling"] = "escape",
  ): void {
    if (this.passed === "tag") this.partWords(text);
    const start = this.settle();
    this.write(text);
    this.spans.push({ start, end: this.length, source, sourceEnd, spelling, writing });
  }

  /** Adds text that has no source, and so cannot be edited. */
  insert(text: string): void {
    this.settle();
    this.write(text);
  }

  /** A character that cannot be read. Its word is neither counted nor edited. */
  insertUnknown(): void {
    this.insert("\ufffd");
    this.kept.push({ start: this.length - 1, end: this.length });
  }

  part(by: Break): void {
    if (this.passed === "joint") return;
    this.passed = undefined;
    if (by > this.pending) this.pending = by;
  }

  /** Passes a tag that a word may run on over. */
  passTag(): void {
    if (this.pending === Break.none) this.passed ??= "tag";
  }

  /** Passes something that is not prose, such as code. A word that touches it is kept as it is. */
  hide(): void {
    if (this.pending === Break.none && this.length > 0) this.kept.push({ start: this.length - 1, end: this.length });
    this.pending = Break.passage;
    this.passed = "hidden";
  }

  /** Says that the word goes on in the next text, whatever breaks come between. */
  join(): void {
    this.pending = this.endsInLineEndMark ? Break.line : Break.none;
    this.passed = "joint";
  }

  startRecord(number: number): void {
    this.part(Break.passage);
    this.records.push({ start: this.settle(), number });
  }

  /** Says that the document has the prose since `start` in another place too. */
  repeat(start: number, read: Repeat["read"]): void {
    this.repeats.push({ start, end: this.length, read });
  }

  /** Says that the document counts this many characters from `start` to point at something. */
  measure(start: number, characters: number): void {
    const counted = [...this.bytes.toString("utf8", start, this.length)].slice(0, characters).join("");
    this.measured.push({ start, end: start + Buffer.byteLength(counted) });
  }

  /** Notes how sure the OCR engine was of the prose since `start`. */
  addConfidence(start: number, value: number, end = this.length): void {
    const isNew = start < end && start >= (this.confidences.at(-1)?.end ?? 0);
    if (isNew && value >= 0 && value <= 1) this.confidences.push({ start, end, value });
  }

  /** Writes the break that is due, and returns where the next text will start. */
  settle(): number {
    if (this.pending !== Break.none && this.length > 0) {
      const signs = BREAKS[this.pending];
      const bytes = this.reserve(signs.length);
      for (let i = 0; i < signs.length; i++) bytes[this.length++] = signs.charCodeAt(i);
    }
    if (this.passed === "hidden") this.kept.push({ start: this.length, end: this.length + 1 });
    this.pending = Break.none;
    this.passed = undefined;
    return this.length;
  }

  private partWords(next: string): void {
    if (this.bytes[this.length - 1] > 0x20 && TWO_WORDS.test(`${this.tail()}\0${next}`)) this.pending = Break.space;
  }

  private tail(): string {
    return this.bytes.toString("utf8", Math.max(0, this.length - 8), this.length);
  }

  private write(text: string): void {
    const start = this.length;
    this.length += this.reserve(3 * text.length).write(text, start);
  }

  private reserve(size: number): Buffer {
    if (this.length + size > this.bytes.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.capacity, 2 * this.length + size));
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    return this.bytes;
  }
}

/** The index of the last item that starts at or before `offset`, or -1. */
export function indexAt(items: readonly { start: number }[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
