import { DocumentError } from "../model/reader.js";
import { RowScanner, textOfCell } from "./table-rows.js";

export interface TableLayout {
  delimiter: string;
  /** The header's names; none if there is no header. */
  names: string[];
  width: number;
  /** The rows before the first record. */
  headRows: number;
  /** From 0, for each text field; -1 where the table lacks it. */
  columns: number[];
}

const DELIMITERS = ["\t", ",", ";", "|"];
/** A title or a comment may stand above the header. */
const MOST_HEAD_ROWS = 8;
const NUMBER = /^[\d.,-]+$/;
const SAMPLE_ROWS = 20;

function firstRows(text: string, delimiter: string, whole: boolean): string[][] {
  const scanner = new RowScanner(delimiter);
  const rows: string[][] = [];
  try {
    for (let at = 0; at < text.length && rows.length < SAMPLE_ROWS; ) {
      const row = scanner.rowAt(text, at, whole);
      if (!row) break;
      rows.push(row.cells.map((cell) => textOfCell(text, cell)));
      at = row.next;
    }
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
  }
  return rows;
}

function columnIn(names: string[], field: string): number {
  const exact = names.indexOf(field);
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === field.toLowerCase());
}

const isName = (cell: string): boolean =>
  cell.length <= 40 && cell.split(" ").length <= 3 && !NUMBER.test(cell) && !/[.!?]$/.test(cell);

/**
 * How the head of a file reads as a table. A field is a column's name, or its number from 1.
 * @param isNamedAsTable without this, it takes a header with a text field and rows of the same width
 */
export function findTableLayout(
  head: string,
  whole: boolean,
  fields: string[],
  isNamedAsTable: boolean,
): TableLayout | undefined {
  const text = Buffer.from(head).toString("latin1");
  const candidates = DELIMITERS.map((delimiter) => ({ delimiter, rows: firstRows(text, delimiter, whole) }));
  const named = candidates.flatMap(({ delimiter, rows }) => {
    const at = rows
      .slice(0, isNamedAsTable ? MOST_HEAD_ROWS : 1)
      .findIndex((row) => fields.some((field) => !/^\d+$/.test(field) && columnIn(row, field) >= 0));
    if (at < 0) return [];
    const names = rows[at];
    // In a frequency list, "text" is one more word.
    const isRecord = names.length <= 3 && names.some((name) => NUMBER.test(name));
    if (
      isRecord ||
      rows.slice(0, at).some((row) => row.filter(Boolean).length === names.length && !/^(?:#|sep=)/.test(row[0]))
    )
      return [];
    const records = rows.slice(at + 1).filter((row) => row.some(Boolean));
    const fits = records.filter((row) => row.length === names.length).length;
    if (!isNamedAsTable && (names.length < 2 || fits === 0 || fits < 0.8 * records.length)) return [];
    const columns = fields.map((field) => columnIn(names, field));
    return [{ delimiter, names, width: names.length, headRows: at + 1, columns }];
  });
  // A single column has no delimiter but the one that its name promises.
  const best = named.sort((a, b) => b.width - a.width)[0];
  if (best) return best.width > 1 ? best : { ...best, delimiter: /^[^"\n]*,/m.test(text) ? "\t" : "," };

  const isByNumber = fields.every((field) => /^[1-9]\d*$/.test(field));
  if (!isNamedAsTable && !isByNumber) return undefined;
  const even = candidates.find(
    ({ rows }) => rows[0]?.length > 1 && rows.every((row) => row.length === rows[0].length || !row.some(Boolean)),
  );
  if (!even) return undefined;
  const { delimiter, rows } = even;
  const hasHeader = rows[0].every(isName) && (!isByNumber || rows.slice(1).some((row) => !row.every(isName)));
  const columns = fields.map((field) => (isByNumber && Number(field) <= rows[0].length ? Number(field) - 1 : -1));
  return { delimiter, names: hasHeader ? rows[0] : [], width: rows[0].length, headRows: Number(hasHeader), columns };
}
