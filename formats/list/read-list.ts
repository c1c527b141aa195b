import { InputError, quoted } from "../../core/input-error.js";
import type { Warn } from "../bytes.js";
import type { DecodedSource } from "../decode.js";
import { isEmpty, type ListFormat, listFormatOf } from "../input-format.js";
import { type LineShare, readDelimitedList } from "./delimited-list.js";
import { readJsonList } from "./json-list.js";
import type { ListOptions } from "./layout.js";
import type { OnRow } from "./row.js";

const FEWEST_BEFORE_TOTAL = 5;

/** How many rows were read, the sum of their counts, and the last of them. */
export interface RowTally {
  rows: number;
  sum: number;
  word: string;
  count: number;
}

/** Reads a list of a known format, or a share of its lines. */
export async function readRows(
  source: DecodedSource,
  format: ListFormat,
  options: ListOptions,
  onRow: OnRow,
  warn: Warn,
  share?: LineShare,
): Promise<RowTally> {
  const seen: RowTally = { rows: 0, sum: 0, word: "", count: 0 };
  const noting: OnRow = (word, count) => {
    seen.rows++;
    seen.sum += count;
    seen.word = word;
    seen.count = count;
    onRow(word, count);
  };
  if (format.type === "json-list") await readJsonList(source, options, noting, warn);
  else await readDelimitedList(source, format.layout, noting, warn, share);
  return seen;
}

export function warnOfTotalRow(name: string, shares: RowTally[], warn: Warn): void {
  const all = (field: "rows" | "sum"): number => shares.reduce((total, share) => total + share[field], 0);
  const last = shares.findLast(({ count }) => count > 0 && 2 * count === all("sum"));
  if (last && all("rows") > FEWEST_BEFORE_TOTAL)
    warn(`${name}: the last row, ${quoted(last.word)}, has the sum of the others. If it is a total, remove it.`);
}

/** Reads a frequency list in any of its layouts, and gives each row as it is written. */
export async function readList(source: DecodedSource, options: ListOptions, onRow: OnRow, warn: Warn): Promise<void> {
  if (isEmpty(source))
    throw new InputError(`${source.name}: the file is empty. Give a list of words with their counts.`);
  warnOfTotalRow(source.name, [await readRows(source, listFormatOf(source, options), options, onRow, warn)], warn);
}
