import { isUtf8 } from "node:buffer";
import { InputError } from "../core/input-error.js";
import { type Bytes, CARRIAGE_RETURN, LINE_FEED, type Source } from "./bytes.js";

const LINE_END = /\r\n|\n|\r/;

/** The lines of a file's head, less the last if the file goes on, since that one may be cut. */
export const headLines = ({ head, whole }: { head: string; whole: boolean }): string[] =>
  head.split(LINE_END).slice(0, whole ? undefined : -1);

export interface LineBatch {
  lines: string[];
  /** The number of the first line, from 1. */
  firstLine: number;
}

export const lineTooLong = (name: string, line: number, maxLength: number): InputError =>
  new InputError(
    `${name}:${line}: the line is longer than the limit of ${maxLength >> 20} MB. Check the file's format.`,
  );

/** Where the line ends, at an LF, a CR or the end of the block. */
export function endOfLine(block: Buffer, from: number): number {
  let at = from;
  while (at < block.length && block[at] !== LINE_FEED && block[at] !== CARRIAGE_RETURN) at++;
  return at;
}

export const afterLineEnd = (block: Buffer, end: number): number =>
  end + 1 < block.length && block[end] === CARRIAGE_RETURN && block[end + 1] === LINE_FEED ? end + 2 : end + 1;

/**
 * Cuts UTF-8 into blocks of whole lines.
 * @param nextLine the number of the line that follows the blocks so far, for messages
 */
export async function* lineBlocks({ name, bytes }: Source, maxLength: number, nextLine: () => number): Bytes {
  let held: Buffer[] = [];
  let heldLength = 0;

  function checked(block: Buffer): Buffer {
    if (isUtf8(block)) return block;
    const lines = block.toString("utf8").split(LINE_END);
    throw new InputError(
      `${name}:${nextLine() + lines.findIndex((each) => each.includes("\ufffd"))}: this line is not valid UTF-8, though others are. Repair it, or name the encoding with --encoding.`,
    );
  }

  for await (const chunk of bytes) {
    // A final CR waits for the next chunk, which may start with its LF.
    const lastFeed = chunk.lastIndexOf(LINE_FEED);
    const end = (lastFeed >= 0 ? lastFeed : chunk.subarray(0, -1).lastIndexOf(CARRIAGE_RETURN)) + 1;
    if (end > 0) {
      yield checked(Buffer.concat([...held, chunk.subarray(0, end)]));
      held = [];
      heldLength = 0;
    }
    held.push(chunk.subarray(end));
    heldLength += chunk.length - end;
    if (heldLength > maxLength) throw lineTooLong(name, nextLine(), maxLength);
  }
  if (heldLength > 0) yield checked(Buffer.concat(held));
}

/** Splits UTF-8 into lines at LF, CRLF or CR, a batch at a time. */
export async function* lineBatches(source: Source, maxLength: number): AsyncGenerator<LineBatch> {
  let firstLine = 1;
  for await (const block of lineBlocks(source, maxLength, () => firstLine)) {
    const text = block.toString("utf8");
    const lines = text.includes("\r") ? text.split(LINE_END) : text.split("\n");
    if (lines.at(-1) === "") lines.pop();
    const long = text.length > maxLength ? lines.findIndex((line) => line.length > maxLength) : -1;
    if (long >= 0) throw lineTooLong(source.name, firstLine + long, maxLength);
    yield { lines, firstLine };
    firstLine += lines.length;
  }
}
