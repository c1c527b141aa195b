import { InputError, quoted } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import type { Source, Warn } from "../bytes.js";
import { lineBatches } from "../lines.js";
import { countProblem, looksNumeric, parseNumber } from "./counts.js";
import { splitFields } from "./fields.js";
import { isBlank, isComment, isPlainHeader, mayBeComment } from "./header.js";
import type { Layout } from "./layout.js";
import { noWordWarning, type OnRow, wordProblem } from "./row.js";

/** The usual row, `word TAB digits`, read without splitting. Returns false for any other. */
function readPlainRow(line: string, onRow: OnRow): boolean {
  const tab = line.indexOf("\t");
  if (tab < 1 || tab > LIMITS.wordLength || line.length - tab > 15 || tab === line.length - 1) return false;
  // Space, quote, # and the byte-order mark at either end of the word all need the full reader.
  const first = line.charCodeAt(0);
  if (first <= 0x23 || first === 0x2f || first === 0xfeff || line.charCodeAt(tab - 1) <= 0x20) return false;
  if (line.includes("\0")) return false;
  let count = 0;
  for (let i = tab + 1; i < line.length; i++) {
    const digit = line.charCodeAt(i) - 0x30;
    if (digit < 0 || digit > 9) return false;
    count = count * 10 + digit;
  }
  onRow(line.slice(0, tab), count);
  return true;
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
  onRow: OnRow,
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
    if (word !== "") onRow(word, count);
    else if (wordless.rows++ === 0) wordless.line = line;
  }

  for await (const { lines, firstLine } of lineBatches(source, LIMITS.listLineLength)) {
    for (let i = 0; i < lines.length; i++) {
      const line = firstLine + i;
      if (takes && !takes(line)) continue;
      if (isLater || line > layout.preamble.length) {
        if (!plain || !readPlainRow(lines[i], onRow)) readRow(lines[i], line);
      } else if (!isPlainHeader(lines[i], layout)) {
        warn(`${name}:${line}: skipped ${quoted(lines[i])} as a title or header.`);
      }
    }
  }
  if (wordless.rows > 0) warn(noWordWarning(name, wordless.line, wordless.rows));
}
