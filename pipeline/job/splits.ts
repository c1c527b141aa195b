import { GROUPS } from "../../core/anagram/anagram-key.js";
import { endsInBreakMark } from "../../core/context/line-end.js";
import { collect, LINE_FEED } from "../../formats/bytes.js";
import type { DecodedSource } from "../../formats/decode.js";
import { UTF8 } from "../../formats/encoding.js";
import { type InputFormat, isList } from "../../formats/input-format.js";
import { headLines } from "../../formats/lines.js";
import type { ByteRange } from "../../storage/object-store.js";
import type { Role } from "../roles.js";
import { bytesOf, type Input, peekInput } from "./inputs.js";

/** What one task reads of a large text or list. */
export interface Part<Format = InputFormat> {
  index: number;
  of: number;
  format: Format;
  /** Without a range, the task decodes the whole file and takes every `of`-th block. */
  range?: ByteRange;
  encoding?: string;
}

/** An input, or a part of one. */
export interface Piece<Format = InputFormat> {
  input: number;
  part?: Part<Format>;
  /** Its work, in bytes of text. */
  load: number;
}

export type Split<Format = InputFormat> = Piece<Format>[];

/** Fixed, so that the cuts never depend on the machine. */
const SPLIT_BYTES = 32 << 20;
const SPLIT_FILES = 2000;
/** A list costs more than text of its size, so it fills a task sooner. */
const LIST_LOAD = 8;
const PACKING_RATIO = 2.5;
/** Tasks that share a file which cannot be read from the middle each decode all of it. */
const MOST_SHARERS = 8;
const SURVEYED_BYTES = 1 << 20;
const LONGEST_SOUGHT_LINE = 1 << 20;
/** Enough of a line to show whether it ends in half a word. */
const LINE_TAIL = 8;
const SHARD_BYTES = { list: 1.25 * 2 ** 20, text: 24 * 2 ** 20 };

/** An estimate, if the input is packed. */
export const unpackedSize = ({ size, compression }: Input): number => (compression ? size * PACKING_RATIO : size);

/** The start of a later line, that parts no broken word. Text that has no line end nearby is cut at a space. */
async function cutAfter(input: Input, home: string, offset: number, format: InputFormat): Promise<number> {
  for (let start = offset; start < input.size; start += LONGEST_SOUGHT_LINE) {
    const bytes = await collect(
      bytesOf(input, home, { start, end: Math.min(input.size, start + LONGEST_SOUGHT_LINE) }),
    );
    const first = bytes.indexOf(LINE_FEED);
    for (let at = first; at >= 0; at = bytes.indexOf(LINE_FEED, at + 1))
      if (format.type !== "text" || (at >= LINE_TAIL && !endsInBreakMark(bytes, at + 1))) return start + at + 1;
    if (first >= 0) return start + first + 1;
    if (format.type === "text" && bytes.includes(" ")) return start + bytes.indexOf(" ") + 1;
  }
  return input.size;
}

async function partsOf<Format extends InputFormat>(
  input: Input,
  home: string,
  source: DecodedSource,
  format: Format,
  wanted: number,
): Promise<Part<Format>[]> {
  const { compression, encoding } = source.packaging;
  if (
    compression ||
    (encoding !== undefined && encoding !== UTF8 && !/^(windows|iso-?8859|latin|koi8|cp12)/.test(encoding))
  ) {
    // Nothing tells the tasks that share a JSON list whose record is whose.
    if (format.type === "json-list") return [];
    const of = Math.min(wanted, MOST_SHARERS);
    return Array.from({ length: of }, (_, index) => ({ index, of, format }));
  }
  const cuts = new Set([0]);
  for (let i = 1, last = 0; i < wanted; i++) {
    const offset = Math.floor((input.size * i) / wanted);
    if (offset > last) last = await cutAfter(input, home, offset, format);
    cuts.add(last);
  }
  const edges = [...cuts.add(input.size)];
  return edges.slice(1).map((end, index) => ({
    index,
    of: edges.length - 1,
    format,
    range: { start: edges[index], end },
    // The first part finds it out again, and so warns if it is a guess.
    encoding: index > 0 ? encoding : undefined,
  }));
}

const hasRecordOnEachLine = (source: DecodedSource): boolean =>
  headLines(source).length > 1 && headLines(source).every((line) => /^([[{].*[\]}])?\s*$/.test(line));

/** Other documents can only be parsed from their start. */
const isCutAtLines = (source: DecodedSource, { type }: InputFormat): boolean =>
  type === "json-list" ? hasRecordOnEachLine(source) : type === "text" || type === "jsonl" || type === "delimited-list";

const loadOf = (split: Split): number => split.reduce((sum, { load }) => sum + load, 0);

export const isSmall = (split: Split): boolean =>
  !split[0].part && loadOf(split) < SPLIT_BYTES / 16 && split.length < SPLIT_FILES / 16;

/** Whole files of one role share a task until it is full. */
export function gather<Format>(pieces: Piece<Format>[], inputs: Input[], splitBytes = SPLIT_BYTES): Split<Format>[] {
  const splits: Split<Format>[] = [];
  let open: { pieces: Split<Format>; load: number; role: Role } | undefined;
  for (const piece of pieces) {
    const { role } = inputs[piece.input];
    if (piece.part) {
      splits.push([piece]);
      continue;
    }
    if (open?.role !== role || open.pieces.length >= SPLIT_FILES || open.load + piece.load > splitBytes) {
      open = { pieces: [], load: 0, role };
      splits.push(open.pieces);
    }
    open.pieces.push(piece);
    open.load += piece.load;
  }
  return splits;
}

export interface Survey<Format> {
  splits: Split<Format>[];
  /** A shard count that suits the inputs' size. */
  shards: number;
}

/** Gathers small files into shared tasks, and cuts large texts and lists into several. */
export async function surveyInputs<Format extends InputFormat>(
  inputs: Input[],
  home: string,
  encoding: string | undefined,
  formatOf: (source: DecodedSource, role: Role) => Format,
  splitBytes = SPLIT_BYTES,
): Promise<Survey<Format>> {
  const pieces: Piece<Format>[] = [];
  let shards = 0;
  for (const [index, input] of inputs.entries()) {
    const { role } = input;
    // Under --encoding, only a side list's task knows how to decode it.
    const isCounted = role === "input" || (!encoding && (role === "background" || role === "foreign"));
    const isLarge = unpackedSize(input) > Math.min(SURVEYED_BYTES, splitBytes);
    const source = isCounted && isLarge ? await peekInput(input, home, encoding) : undefined;
    const format = source && formatOf(source, role);
    const isText = format ? !isList(format) : role === "input";
    const bytes = unpackedSize({ ...input, compression: input.compression ?? source?.packaging.compression });
    const load = isText ? bytes : bytes * LIST_LOAD;
    shards += bytes / (isText ? SHARD_BYTES.text : SHARD_BYTES.list);
    const isCut = source && format && load > splitBytes && isCutAtLines(source, format);
    const parts = isCut ? await partsOf(input, home, source, format, Math.ceil(load / splitBytes)) : [];
    if (parts.length === 0) pieces.push({ input: index, load });
    for (const part of parts) pieces.push({ input: index, part, load: load / parts.length });
  }
  const large = inputs.reduce((sum, input) => sum + input.size, 0) > SURVEYED_BYTES / 2;
  return {
    splits: gather(pieces, inputs, splitBytes),
    shards: large ? Math.min(GROUPS, 2 * Math.ceil(shards / 2)) : 1,
  };
}
