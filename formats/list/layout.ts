import { InputError } from "../../core/input-error.js";
import type { DecodedSource } from "../decode.js";
import { headLines } from "../lines.js";
import { checkOtherColumns, countColumnOf, numericColumns, wordColumnOf } from "./columns.js";
import { type DecimalMark, decimalMarkOf, looksNumeric } from "./counts.js";
import { type Delimiter, type Dialect, dialectOf, splitFields } from "./fields.js";
import { headerOf, isBlank, isComment, mayBeComment, preambleOf } from "./header.js";
import { isRowOfYears } from "./years.js";

export interface ListOptions {
  wordColumn?: string;
  countColumn?: string;
  decimalMark?: DecimalMark;
}

/** How a delimited list is written. */
export interface Layout extends Dialect {
  width: number;
  wordColumn: number;
  countColumn: number;
  decimalMark: DecimalMark | undefined;
  /** The lines before the first row: titles, comments and the header. */
  preamble: string[];
  /** What the user should know of this reading. */
  warning?: string;
}

/** One reading of a file's first lines as a table. */
export interface Table {
  dialect: Dialect;
  rows: string[][];
  preamble: string[];
  /** The share of lines after the preamble that are rows. */
  fit: number;
}

const DELIMITERS: Delimiter[] = ["\t", ";", ",", "|", " "];
const SAMPLE_LINES = 2000;
const MOST_SPACED_COLUMNS = 8;
const MOST_WORDS_IN_TYPE = 5;
const MOST_TITLE_LINES = 12;

function commonest(values: number[]): number {
  const tally = new Map<number, number>();
  for (const value of values) tally.set(value, (tally.get(value) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0][0];
}

function readAsTable(lines: string[], delimiter: Delimiter): Table | undefined {
  const content = (line: string): boolean => !isBlank(line) && !isComment(line);
  const byYear = delimiter === "\t" && lines.filter(isRowOfYears).length > lines.filter(content).length / 2;
  const dialect = byYear ? { delimiter, quoted: false, byYear } : dialectOf(lines.filter(content), delimiter);
  const split = lines.map((line) => (content(line) ? splitFields(line, dialect) : []));
  const numbered = split.filter((fields) => fields.length > 1 && fields.some((field) => looksNumeric(field.trim())));
  if (numbered.length === 0) return undefined;
  const width = commonest(numbered.map((fields) => fields.length));
  const numeric = numericColumns(numbered.filter((fields) => fields.length === width));
  if (numeric.length === 0 || (delimiter === " " && width > MOST_SPACED_COLUMNS)) return undefined;
  const isRow = (fields: string[]): boolean =>
    fields.length === width &&
    numeric.some((column) => looksNumeric(fields[column].trim())) &&
    // pandas names unnamed columns by number, as in ",0".
    !(fields === split[0] && fields[0] === "" && fields[1] === "0");
  const rows = split.filter(isRow);
  const first = split.findIndex(isRow);
  if (rows.length === 0) return undefined;
  const spaces = rows.reduce((sum, row) => sum + Math.max(...row.map((field) => field.trim().split(" ").length)), 0);
  const sentences = width - numeric.length === 1 && spaces > rows.length * MOST_WORDS_IN_TYPE;
  // In running text a number falls anywhere; in a spaced list at most a tag stands beside the word.
  if (sentences || (delimiter === " " && width - numeric.length > 3)) return undefined;
  const counted = (from: number, to: number): number =>
    lines.slice(from, to).filter((line, i) => content(line) && (!mayBeComment(line) || isRow(split[from + i]))).length;
  const titles = counted(0, first);
  // "the 1,234" splits at its comma too, but leaves a number inside the word.
  const torn =
    delimiter === ","
      ? rows.filter((row) => row.some((field) => /\S\s+\d{1,3}$/.test(field) && !looksNumeric(field.trim()))).length
      : 0;
  const misfits =
    counted(first, lines.length) - rows.length + (titles > MOST_TITLE_LINES ? titles : Math.max(0, titles - 1) / 4);
  return { dialect, rows, preamble: lines.slice(0, first), fit: (rows.length - torn / 2) / (rows.length + misfits) };
}

/** The delimiter under which most lines are rows with a number, if any makes half of them so. */
export function findTable(source: DecodedSource): Table | undefined {
  const lines = headLines(source).slice(0, SAMPLE_LINES);
  let best: Table | undefined;
  for (const delimiter of DELIMITERS) {
    const table = readAsTable(lines, delimiter);
    // One heading such as "Chapter 1" above one paragraph makes no list.
    const fits = table && (delimiter === " " ? table.fit > 0.5 : table.fit >= 0.5);
    if (fits && table.fit > (best?.fit ?? 0) + 0.01) best = table;
    if (best && best.fit > 0.99) break;
  }
  return best;
}

export function layoutOf(name: string, table: Table, options: ListOptions): Layout {
  const { dialect, rows } = table;
  const header = headerOf(table);
  const sample = { name, header, rows };
  const wordColumn = wordColumnOf(sample, options.wordColumn);
  const countColumn = countColumnOf(sample, wordColumn, options.countColumn);
  const decimalMark = options.decimalMark ?? decimalMarkOf(rows.map((row) => row[countColumn].trim()));
  if (decimalMark === "ambiguous") {
    throw new InputError(
      `${name}:${table.preamble.length + 1}: counts such as ${rows[0][countColumn]} may be thousands or fractions. For thousands, use --decimal-mark ",".`,
    );
  }
  const warning = options.wordColumn ? undefined : checkOtherColumns(sample, wordColumn);
  const preamble = preambleOf(table, countColumn);
  return { ...dialect, width: rows[0].length, wordColumn, countColumn, decimalMark, preamble, warning };
}
