import { InputError, quoted } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import type { Source, Warn } from "../bytes.js";
import { afterLineEnd, endOfLine, lineBlocks, lineTooLong } from "../lines.js";
import { countProblem, looksNumeric, parseNumber } from "./counts.js";
import { splitFields } from "./fields.js";
import { isBlank, isComment, isPlainHeader, mayBeComment } from "./header.js";
import type { Layout } from "./layout.js";
import { noWordWarning, type RowSink, wordProblem } from "./row.js";

const [TAB, SPACE, HASH, SLASH, ZERO, MARK_START] = [0x09, 0x20, 0x23, 0x2f, 0x30, 0xef];
const MOST_DIGITS = 14;

/** Reads the usual row, `word TAB digits`, without a string, and returns where its line ends. Gives -1 for any other. */
function readPlainRow(bytes: Buffer, from: number, sink: RowSink): number {
  // Space, quote, # and the byte-order mark at either end of the word all need the full reader.
  const first = bytes[from];
  if (first <= HASH || first === SLASH || first === MARK_START) return -1;
  let tab = from;
  while (tab < bytes.length && bytes[tab] >= SPACE) tab++;
  if (tab === bytes.length || bytes[tab] !== TAB || bytes[tab - 1] === SPACE || tab - from > LIMITS.wordLength)
    return -1;
  let end = tab + 1;
  let count = 0;
  for (; end < bytes.length && bytes[end] >= ZERO && bytes[end] <= ZERO + 9; end++)
    count = count * 10 + (bytes[end] - ZERO);
  if (end === tab + 1 || end - tab - 1 > MOST_DIGITS || endOfLine(bytes, end) !== end) return -1;
  sink.addBytes(bytes, from, tab, count);
  return end;
}

/** The row's word and count as written, or undefined if its fields do not fit the layout. */
function cellsOf(line: string, layout: Layout): [string, string] | undefined {
  const { width, wordColumn, countColumn, delimiter } = layout;
  const fields = splitFields(line, layout);
  while (fields.length > width && fields.at(-1)?.trim() === "" && wordColumn < width - 1) fields.pop();
  const extra = fields.length - width;
  if (extra === -1 && delimiter === " " && width === 2 && /^\s+\d+\s+$/.test(line)) return ["", fields[0]];
  if (fields.length <= Math.max(wordColumn, countColumn)) return undefined;
  if (extra <= 0 || delimiter === "\t") return [fields[wordColumn], fields[countColumn]];
  // An unquoted word may hold the delimiter ("new york 12"), unless the surplus could be part of a number.
  const pieces = fields.splice(wordColumn, extra + 1, "");
  const besideCount = countColumn > wordColumn ? pieces.at(-1) : pieces[0];
  const mayBeTorn =
    delimiter === " " ? /^\d{3}$/.test(countColumn > wordColumn ? fields[countColumn] : pieces[0]) : true;
  if (mayBeTorn && looksNumeric(besideCount ?? "")) return undefined;
  return [pieces.join(delimiter), fields[countColumn]];
}

/** Which lines of a list are one task's. */
export interface LineShare {
  /** The source starts in the middle of the list, past any header. */
  isLater?: boolean;
  takes?: (line: number) => boolean;
}

export async function readDelimitedList(
  source: Source,
  layout: Layout,
  sink: RowSink,
  warn: Warn,
  { isLater, takes }: LineShare = {},
): Promise<void> {
  const { name } = source;
  if (layout.warning && !isLater) warn(layout.warning);
  const plain = layout.delimiter === "\t" && layout.wordColumn === 0 && layout.countColumn === 1 && !layout.byYear;
  const preamble = new Set(layout.preamble);
  const wordless = { rows: 0, line: 0 };

  function readRow(text: string, line: number): void {
    // Files joined with cat repeat their byte-order mark and header.
    const row = text.replace(/^\ufeff/, "");
    if (isBlank(row) || isComment(row) || preamble.has(row)) return;
    const cells = cellsOf(row, layout);
    const count = cells ? parseNumber(cells[1].trim(), layout.decimalMark) : Number.NaN;
    if (Number.isNaN(count) && mayBeComment(row)) return;
    if (!cells) {
      throw new InputError(
        `${name}:${line}: expected ${layout.width} fields with a word and its count, but found ${quoted(row)}. Repair or remove the row.`,
      );
    }
    const word = cells[0].replace(/^ +|(?<! ) +$/g, "");
    const badCount = countProblem(count);
    const problem = badCount ? `${quoted(cells[1])} ${badCount}` : wordProblem(word);
    if (problem) throw new InputError(`${name}:${line}: ${problem}. Repair or remove the row.`);
    if (word !== "") sink.add(word, count);
    else if (wordless.rows++ === 0) wordless.line = line;
  }

  /** Returns where the line ends. */
  function readLine(block: Buffer, from: number, line: number): number {
    if (takes && !takes(line)) return endOfLine(block, from);
    const isRow = isLater || line > layout.preamble.length;
    const plainEnd = isRow && plain ? readPlainRow(block, from, sink) : -1;
    if (plainEnd >= 0) return plainEnd;
    const end = endOfLine(block, from);
    const text = block.toString("utf8", from, end);
    if (text.length > LIMITS.listLineLength) throw lineTooLong(name, line, LIMITS.listLineLength);
    if (isRow) readRow(text, line);
    else if (!isPlainHeader(text, layout)) warn(`${name}:${line}: skipped ${quoted(text)} as a title or header.`);
    return end;
  }

  function readBlock(block: Buffer, firstLine: number): number {
    let line = firstLine;
    for (let at = 0; at < block.length; line++) at = afterLineEnd(block, readLine(block, at, line));
    return line;
  }

  let nextLine = 1;
  for await (const block of lineBlocks(source, LIMITS.listLineLength, () => nextLine))
    nextLine = readBlock(block, nextLine);
  if (wordless.rows > 0) warn(noWordWarning(name, wordless.line, wordless.rows));
}
