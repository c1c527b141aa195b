import { GROUPS } from "../../core/anagram/anagram-key.js";
import { endsInBreakMark } from "../../core/context/line-end.js";
import { abandon, collect, LINE_FEED } from "../../formats/bytes.js";
import type { DecodedSource } from "../../formats/decode.js";
import { UTF8 } from "../../formats/encoding.js";
import { type InputFormat, isList, type TextFormat } from "../../formats/input-format.js";
import type { ByteRange } from "../../storage/object-store.js";
import { bytesOf, type Input, openInput } from "./inputs.js";

/** An input, or the part of a large text that one task reads. */
export interface Piece {
  input: number;
  part?: {
    index: number;
    of: number;
    format: TextFormat;
    /** Without a range, the task decodes the whole file and takes every `of`-th block. */
    range?: ByteRange;
    encoding?: string;
  };
}

export type Split = Piece[];

/** Fixed, so that the cuts never depend on the machine. */
const SPLIT_BYTES = 32 << 20;
const SPLIT_FILES = 2000;
const PACKING_RATIO = 2.5;
/** Tasks that share a file which cannot be read from the middle each decode all of it. */
const MOST_SHARERS = 8;
const SURVEYED_BYTES = 1 << 20;
const LONGEST_SOUGHT_LINE = 1 << 20;
/** Enough of a line to show whether it ends in half a word. */
const LINE_TAIL = 8;
const SHARD_BYTES = { list: 1.25 * 2 ** 20, text: 24 * 2 ** 20 };

/** The start of a later line, that parts no broken word. Text that has no line end nearby is cut at a space. */
async function cutAfter(input: Input, home: string, offset: number, format: TextFormat): Promise<number> {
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

async function partsOf(
  input: Input,
  home: string,
  source: DecodedSource,
  format: TextFormat,
  wanted: number,
): Promise<Piece["part"][]> {
  const { compression, encoding } = source.packaging;
  if (
    compression ||
    (encoding !== undefined && encoding !== UTF8 && !/^(windows|iso-?8859|latin|koi8|cp12)/.test(encoding))
  ) {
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
  return edges
    .slice(1)
    .map((end, index) => ({ index, of: edges.length - 1, format, range: { start: edges[index], end }, encoding }));
}

export interface Survey {
  splits: Split[];
  /** A shard count that suits the inputs' size. */
  shards: number;
}

/** Gathers small files into shared tasks, and cuts large texts into several. */
export async function surveyInputs(
  inputs: Input[],
  home: string,
  encoding: string | undefined,
  formatOf: (source: DecodedSource) => InputFormat,
  splitBytes = SPLIT_BYTES,
): Promise<Survey> {
  const splits: Split[] = [];
  let open = { pieces: [] as Piece[], bytes: 0 };
  let shards = 0;
  for (const [index, input] of inputs.entries()) {
    let bytes = input.size;
    let isText = input.role === "input";
    let parts: Piece["part"][] = [];
    if (input.size > Math.min(SURVEYED_BYTES, splitBytes)) {
      const source = await openInput(input, home, input.role === "input" ? encoding : undefined, () => {}).catch(
        (error) => {
          if (input.role === "input") throw error;
        },
      );
      if (source) await abandon(source.bytes);
      const format = source && isText ? formatOf(source) : undefined;
      if (source?.packaging.compression) bytes *= PACKING_RATIO;
      isText = format !== undefined && !isList(format);
      // Other documents can only be parsed from their start.
      if (source && (format?.type === "text" || format?.type === "jsonl") && bytes > splitBytes)
        parts = await partsOf(input, home, source, format, Math.ceil(bytes / splitBytes));
    }
    // A list costs more than text of its size, so it fills a task sooner.
    const load = isText ? bytes : bytes * 4;
    shards += bytes / (isText ? SHARD_BYTES.text : SHARD_BYTES.list);
    if (parts.length > 0) {
      splits.push(...parts.map((part) => [{ input: index, part }]));
      continue;
    }
    if (open.pieces.length === 0 || open.pieces.length >= SPLIT_FILES || open.bytes + load > splitBytes) {
      open = { pieces: [], bytes: 0 };
      splits.push(open.pieces);
    }
    open.pieces.push({ input: index });
    open.bytes += load;
  }
  const large = inputs.reduce((sum, input) => sum + input.size, 0) > SURVEYED_BYTES / 2;
  return { splits, shards: large ? Math.min(GROUPS, 2 * Math.ceil(shards / 2)) : 1 };
}
