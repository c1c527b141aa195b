import type { Tokenizer } from "../../core/context/tokenizer.js";
import { isInputError } from "../../core/input-error.js";
import { collect, countLineFeeds, streamOf, type Warn } from "../../formats/bytes.js";
import { type DecodedSource, decode } from "../../formats/decode.js";
import { textIn } from "../../formats/documents/layers.js";
import { readDocument } from "../../formats/documents/read-document.js";
import { type FieldTally, tallyFor } from "../../formats/documents/records/field-tally.js";
import type { ListFormat, TextFormat } from "../../formats/input-format.js";
import type { ListOptions } from "../../formats/list/layout.js";
import { type RowTally, readRows } from "../../formats/list/read-list.js";
import type { RowSink } from "../../formats/list/row.js";
import { inOrder } from "../in-order.js";
import { bytesOf, type Input, openInput, sourceOf } from "./inputs.js";
import type { Part } from "./splits.js";

export interface OpenPiece {
  input: Input;
  home: string;
  part: Part | undefined;
  source: DecodedSource;
}

const SMALL_FILE = 1 << 20;
const READS_AT_ONCE = 16;
/** The tasks that share a packed list take turns at this many lines. */
const LINES_IN_TURN = 4096;

/** The pieces in order, with the bytes of small files, which are read ahead so that their requests overlap. */
export function withSmallFiles<Piece extends { input: Input; part?: Part }>(
  pieces: Piece[],
  home: string,
): AsyncGenerator<{ piece: Piece; bytes?: Buffer }> {
  return inOrder(pieces, READS_AT_ONCE, async (piece) => {
    const { input, part } = piece;
    return part || input.size === 0 || input.size > SMALL_FILE
      ? { piece }
      : { piece, bytes: await collect(bytesOf(input, home)) };
  });
}

/** A later part cannot name its line. */
const warnFor = (part: Part | undefined, warn: Warn): Warn =>
  part?.index ? (message) => warn(message.replace(/:\d+:/, ":")) : warn;

export async function openPiece(
  input: Input,
  home: string,
  { part, bytes }: { part?: Part; bytes?: Buffer },
  encoding: string | undefined,
  warn: Warn,
): Promise<OpenPiece> {
  const source = { ...sourceOf(input, home, part?.range), ...(bytes && { bytes: streamOf(bytes) }) };
  return { input, home, part, source: await decode(source, part?.encoding ?? encoding, warnFor(part, warn)) };
}

async function linesBefore({ input, home, part }: OpenPiece): Promise<number> {
  if (!part?.range?.start) return 0;
  let lines = 0;
  for await (const chunk of bytesOf(input, home, { start: 0, end: part.range.start })) lines += countLineFeeds(chunk);
  return lines;
}

/** A part of a data set may lack the text field where another has it. The first part looks, and speaks for the file. */
async function judgePart(
  { input, home, part, source }: OpenPiece,
  format: TextFormat,
  tally: FieldTally,
): Promise<void> {
  if (!part?.range) {
    if (!part?.index) tally.report(source);
    return;
  }
  if (tally.foundNone && part.index === 0) {
    const whole = tallyFor(format);
    for await (const _ of readDocument(await openInput(input, home, part.encoding, () => {}), format, { tally: whole }))
      if (!whole.foundNone) break;
    if (whole.foundNone) throw whole.refusal(input.name);
  }
  tally.warn(`${input.name} (part ${part.index + 1} of ${part.of})`, source.warn);
}

/** The piece's prose, in blocks. */
export async function* textOf(piece: OpenPiece, format: TextFormat): AsyncGenerator<Buffer> {
  const { part, source } = piece;
  const tally = tallyFor(format);
  let index = 0;
  for await (const { prose } of readDocument(source, format, { tally, linesBefore: () => linesBefore(piece) }))
    if (!part || part.range || index++ % part.of === part.index) yield textIn(prose, format.type);
  await judgePart(piece, format, tally);
}

/** Reads the piece's rows of a list. */
export async function rowsOf(
  piece: OpenPiece,
  format: ListFormat,
  options: ListOptions,
  sink: RowSink,
  warn: Warn,
): Promise<RowTally> {
  const { input, part, source } = piece;
  const isLater = Boolean(part?.range?.start);
  const takes =
    part && !part.range ? (line: number) => Math.floor(line / LINES_IN_TURN) % part.of === part.index : undefined;
  try {
    return await readRows(source, format, options, sink, isLater ? warnFor(part, warn) : warn, { isLater, takes });
  } catch (error) {
    if (!isLater || !isInputError(error) || !(error instanceof Error)) throw error;
    const before = await linesBefore(piece);
    const place = error.message.slice(input.name.length).replace(/^:(\d+):/, (_, line) => `:${before + Number(line)}:`);
    throw Object.assign(error, { message: error.message.slice(0, input.name.length) + place });
  }
}

/** Says what the tokenizer passed over in this file, and clears its marks for the next. */
export function warnOfSkippedText(tokenizer: Tokenizer, name: string, warn: Warn): void {
  if (tokenizer.sawUnspacedScript) {
    warn(
      `${name}: passed over text in a script without spaces, such as Chinese, Japanese or Thai. Segment it and give its frequency list.`,
    );
  }
  if (tokenizer.sawInvalidBytes)
    warn(`${name}: passed over words with bytes that are not valid UTF-8. Use --encoding if the file has another.`);
  if (tokenizer.sawDoubleEncoding)
    warn(`${name}: passed over double-encoded words, such as "clichÃ©". Repair the encoding to have them counted.`);
  tokenizer.sawDoubleEncoding = false;
  tokenizer.sawUnspacedScript = false;
  tokenizer.sawInvalidBytes = false;
}
