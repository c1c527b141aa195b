import { InputError } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import { CARRIAGE_RETURN, countLineFeeds, LINE_FEED, type Source } from "../bytes.js";
import { wholeCharacters } from "../encoding.js";

const BLOCK_SIZE = 1 << 20;
const SPACE = 0x20;

function endOfText(window: Buffer): number {
  for (const byte of [LINE_FEED, CARRIAGE_RETURN, SPACE]) {
    const at = window.lastIndexOf(byte);
    if (at >= 0) return at + 1;
  }
  return wholeCharacters(window);
}

/**
 * Cuts UTF-8 into blocks of about a megabyte, at line ends. The cuts depend on the text alone, not on how it
 * arrives. A longer line is cut at a space, unless `wholeLines` forbids that.
 */
export async function* blocksOf({ name, bytes }: Source, wholeLines: boolean): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  let line = 1;
  for await (const chunk of bytes) {
    held.push(chunk);
    size += chunk.length;
    if (wholeLines && size > LIMITS.recordLength + BLOCK_SIZE) {
      throw new InputError(
        `${name}:${line}: the record is longer than the limit of ${LIMITS.recordLength >> 20} MB. JSON Lines has one record a line.`,
      );
    }
    if (size < BLOCK_SIZE || (wholeLines && !chunk.includes(LINE_FEED))) continue;
    let rest = Buffer.concat(held);
    while (rest.length >= BLOCK_SIZE) {
      const end = wholeLines ? rest.indexOf(LINE_FEED, BLOCK_SIZE - 1) + 1 : endOfText(rest.subarray(0, BLOCK_SIZE));
      if (end === 0) break;
      if (wholeLines) line += countLineFeeds(rest, end);
      yield rest.subarray(0, end);
      rest = rest.subarray(end);
    }
    held = [rest];
    size = rest.length;
  }
  if (size > 0) yield Buffer.concat(held);
}
