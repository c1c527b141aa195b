import { InputError, quoted } from "../../core/input-error.js";
import type { Warn } from "../bytes.js";
import type { DecodedSource } from "../decode.js";
import { isEmpty, type ListFormat, listFormatOf } from "../input-format.js";
import { type LineShare, readDelimitedList } from "./delimited-list.js";
import { readJsonList } from "./json-list.js";
import type { ListOptions } from "./layout.js";
import type { RowSink } from "./row.js";

const FEWEST_BEFORE_TOTAL = 5;

/** How many rows were read, the sum of their counts, and the last of them. */
export interface RowTally {
  rows: number;
  sum: number;
  word: string;
  count: number;
}

/** Passes rows on, and keeps their tally. */
class Tallying implements RowSink {
  private rows = 0;
  private sum = 0;
  private count = 0;
  /** The last word, or where it lies. */
  private last: string | Buffer = "";
  private from = 0;
  private to = 0;

  constructor(private readonly sink: RowSink) {}

  get tally(): RowTally {
    const { rows, sum, count, last } = this;
    return { rows, sum, word: typeof last === "string" ? last : last.toString("utf8", this.from, this.to), count };
  }

  add(word: string, count: number): void {
    this.note(word, count);
    this.sink.add(word, count);
  }

  addBytes(bytes: Buffer, from: number, to: number, count: number): void {
    this.note(bytes, count);
    this.from = from;
    this.to = to;
    this.sink.addBytes(bytes, from, to, count);
  }

  private note(word: string | Buffer, count: number): void {
    this.rows++;
    this.sum += count;
    this.count = count;
    this.last = word;
  }
}

/** Reads a list of a known format, or a share of its lines. */
export async function readRows(
  source: DecodedSource,
  format: ListFormat,
  options: ListOptions,
  sink: RowSink,
  warn: Warn,
  share?: LineShare,
): Promise<RowTally> {
  const tallying = new Tallying(sink);
  if (format.type === "json-list")
    await readJsonList(source, options, (word, count) => tallying.add(word, count), warn);
  else await readDelimitedList(source, format.layout, tallying, warn, share);
  return tallying.tally;
}

export function warnOfTotalRow(name: string, shares: RowTally[], warn: Warn): void {
  const all = (field: "rows" | "sum"): number => shares.reduce((total, share) => total + share[field], 0);
  const last = shares.findLast(({ count }) => count > 0 && 2 * count === all("sum"));
  if (last && all("rows") > FEWEST_BEFORE_TOTAL)
    warn(`${name}: the last row, ${quoted(last.word)}, has the sum of the others. If it is a total, remove it.`);
}

/** Reads a frequency list in any of its layouts, and gives each row as it is written. */
export async function readList(source: DecodedSource, options: ListOptions, sink: RowSink, warn: Warn): Promise<void> {
  if (isEmpty(source))
    throw new InputError(`${source.name}: the file is empty. Give a list of words with their counts.`);
  warnOfTotalRow(source.name, [await readRows(source, listFormatOf(source, options), options, sink, warn)], warn);
}
