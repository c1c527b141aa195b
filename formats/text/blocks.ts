import { endsInBreakMark } from "../../core/context/line-end.js";
import { type Bytes, CARRIAGE_RETURN, LINE_FEED } from "../bytes.js";
import { wholeCharacters } from "../encoding.js";

const BLOCK_SIZE = 1 << 20;
const SPACE = 0x20;
/** How many lines back a cut is sought that parts no broken word. */
const MOST_BROKEN_LINES = 50;

function endOfText(window: Buffer): number {
  for (const byte of [LINE_FEED, CARRIAGE_RETURN, SPACE]) {
    let at = window.lastIndexOf(byte);
    for (let tries = 0; at > 0 && tries < MOST_BROKEN_LINES && endsInBreakMark(window, at + 1); tries++)
      at = window.lastIndexOf(byte, at - 1);
    if (at >= 0) return at + 1;
  }
  return wholeCharacters(window);
}

/**
 * Cuts plain text into blocks of about a megabyte, at line ends, or in a longer line at a space. The cuts depend on
 * the text alone, not on how it arrives.
 */
export async function* blocksOf(bytes: Bytes): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of bytes) {
    held.push(chunk);
    size += chunk.length;
    if (size < BLOCK_SIZE) continue;
    let rest = Buffer.concat(held);
    while (rest.length >= BLOCK_SIZE) {
      const end = endOfText(rest.subarray(0, BLOCK_SIZE));
      yield rest.subarray(0, end);
      rest = rest.subarray(end);
    }
    held = [rest];
    size = rest.length;
  }
  if (size > 0) yield Buffer.concat(held);
}
