import { isUtf8 } from "node:buffer";
import { InputError } from "../core/input-error.js";
import { CARRIAGE_RETURN, LINE_FEED, type Source } from "./bytes.js";

const LINE_END = /\r\n|\n|\r/;

/** The lines of a file's head, less the last if the file goes on, since that one may be cut. */
export const headLines = ({ head, whole }: { head: string; whole: boolean }): string[] =>
  head.split(LINE_END).slice(0, whole ? undefined : -1);

export interface LineBatch {
  lines: string[];
  /** The number of the first line, from 1. */
  firstLine: number;
}

/** Splits UTF-8 into lines at LF, CRLF or CR, a batch at a time. */
export async function* lineBatches({ name, bytes }: Source, maxLength: number): AsyncGenerator<LineBatch> {
  let held: Buffer[] = [];
  let heldLength = 0;
  let firstLine = 1;

  function tooLong(line: number): InputError {
    return new InputError(
      `${name}:${line}: the line is longer than the limit of ${maxLength >> 20} MB. Check the file's format.`,
    );
  }

  function batchOf(block: Buffer): LineBatch {
    const text = block.toString("utf8");
    const lines = text.includes("\r") ? text.split(LINE_END) : text.split("\n");
    if (lines.at(-1) === "") lines.pop();
    if (!isUtf8(block)) {
      const line = firstLine + lines.findIndex((each) => each.includes("\ufffd"));
      throw new InputError(
        `${name}:${line}: this line is not valid UTF-8, though others are. Repair it, or name the encoding with --encoding.`,
      );
    }
    const long = text.length > maxLength ? lines.findIndex((line) => line.length > maxLength) : -1;
    if (long >= 0) throw tooLong(firstLine + long);
    firstLine += lines.length;
    return { lines, firstLine: firstLine - lines.length };
  }

  for await (const chunk of bytes) {
    // A final CR waits for the next chunk, which may start with its LF.
    const lastFeed = chunk.lastIndexOf(LINE_FEED);
    const end = (lastFeed >= 0 ? lastFeed : chunk.subarray(0, -1).lastIndexOf(CARRIAGE_RETURN)) + 1;
    if (end > 0) {
      yield batchOf(Buffer.concat([...held, chunk.subarray(0, end)]));
      held = [];
      heldLength = 0;
    }
    held.push(chunk.subarray(end));
    heldLength += chunk.length - end;
    if (heldLength > maxLength) throw tooLong(firstLine);
  }
  if (heldLength > 0) yield batchOf(Buffer.concat(held));
}
