import type { Prose } from "../model/prose.js";
import { DocumentError, type Reader, Seeker, type Window } from "../model/reader.js";
import { type Writing, writingWith, writingWithout } from "../model/writing.js";
import type { FieldTally } from "./field-tally.js";
import type { TableLayout } from "./table-layout.js";
import { type Cell, RowScanner } from "./table-rows.js";

/** A spreadsheet would run a cell that starts with one of these. */
const FORMULA = /^[=+@]/;

const withoutFormulas = ({ escape: escaped }: Writing): Writing => ({
  escape: (text) => (FORMULA.test(text) ? undefined : escaped(text)),
});

const QUOTED = withoutFormulas(writingWith(/"/g, () => '""'));

/** Reads the text columns of CSV and TSV. */
export class TableReader implements Reader {
  private readonly scanner: RowScanner;
  private readonly bare: Writing;
  private readonly columns: number[];
  private rows = 0;

  constructor(
    private readonly tally: FieldTally,
    private readonly layout: TableLayout,
  ) {
    this.scanner = new RowScanner(layout.delimiter);
    this.bare = withoutFormulas(writingWithout(new RegExp(`["${layout.delimiter}]`)));
    this.columns = [...new Set(layout.columns)].filter((column) => column >= 0).sort((a, b) => a - b);
    for (const [i, field] of tally.wanted.entries()) if (layout.columns[i] >= 0) tally.found.add(field);
  }

  read({ text, enough, isLast }: Window, prose: Prose): number {
    const { tally, layout } = this;
    const quotes = new Seeker(text, '""');
    let at = 0;
    while (at < Math.min(text.length, enough)) {
      const row = this.scanner.rowAt(text, at, isLast);
      if (!row) break;
      const { cells } = row;
      if (++this.rows > layout.headRows && cells.some(({ start, end }) => start < end)) {
        if (cells.slice(layout.width).some(({ start, end }) => start < end)) {
          const fault = `the row has ${cells.length} cells, where the table has ${layout.width} columns`;
          throw new DocumentError(at, `${fault}. Quote a cell that holds the delimiter`);
        }
        tally.records++;
        if (cells.length <= this.columns[0]) tally.lacking++;
        for (const column of this.columns) if (cells[column]) this.readCell(cells[column], quotes, prose);
      }
      at = row.next;
    }
    return at;
  }

  private readCell({ start, end, isQuoted }: Cell, quotes: Seeker, prose: Prose): void {
    prose.startRecord(this.tally.records);
    let done = start;
    for (let at = isQuoted ? quotes.from(start) : end; at < end; at = quotes.from(done)) {
      prose.copy(done, at, QUOTED);
      done = at + 2;
      prose.resolve('"', at, done, QUOTED);
    }
    prose.copy(done, end, isQuoted ? QUOTED : this.bare);
  }
}
