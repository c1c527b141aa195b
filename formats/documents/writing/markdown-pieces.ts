import { linesIn, type Window } from "../model/reader.js";

const PIECE_BYTES = 8 << 10;
const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/;
/** HTML blocks that may hold empty lines. */
const RAW_HTML = /^ {0,3}<(?:(pre|script|style|textarea)\b|!--)/i;

/**
 * Offsets at which Markdown can be cut, so that the pieces parse as they would together: before an unindented line
 * after an empty one, outside code. The parser is slow on long texts.
 */
export function* endsOfPieces(window: Window, from: number): Generator<number> {
  let closer: RegExp | undefined;
  let afterEmpty = false;
  let last = from;
  for (const { start, end } of linesIn(window)) {
    if (start < from) continue;
    const line = window.text.slice(start, end);
    if (!closer && afterEmpty && start - last >= Math.min(PIECE_BYTES, window.enough) && /^[^ \t]/.test(line)) {
      last = start;
      yield start;
    }
    afterEmpty = line.trim() === "";
    const fence = closer ? undefined : FENCE.exec(line)?.[1];
    const html = closer ? undefined : RAW_HTML.exec(line);
    if (html) closer = html[1] ? new RegExp(`</${html[1]}>`, "i") : /-->/;
    if (fence) closer = new RegExp(`^ {0,3}${fence}+[ \\t]*$`);
    else if (closer?.test(line)) closer = undefined;
  }
  if (window.isLast) yield window.text.length;
}
