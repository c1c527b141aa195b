import { unpackedName } from "../containers/compression.js";
import type { DecodedSource } from "../decode.js";
import { numericColumns } from "./columns.js";
import { parseNumber } from "./counts.js";
import { findTable, type Table } from "./layout.js";

const LIST_NAME = /\.(tsv|csv|tab|freq|frq)$/i;
/** More rows than a page of an index or a table has. */
const PAGE_ROWS = 200;
/** So many falling numbers are no accident. */
const FALLING_ROWS = 8;
const CLEAN_FIT = 0.9;

const hasListName = (name: string): boolean => LIST_NAME.test(unpackedName(name));

function isByFrequency({ rows, fit }: Table): boolean {
  if (rows.length < FALLING_ROWS || fit < CLEAN_FIT) return false;
  return numericColumns(rows).some((column) => {
    const values = rows.map((row) => parseNumber(row[column].trim()));
    return values[0] > values[values.length - 1] && values.every((value, i) => i === 0 || value <= values[i - 1]);
  });
}

/** Whether lines of plain text are a frequency list. Among prose, a page of words and numbers is one more page. */
export function looksLikeList(source: DecodedSource): boolean {
  if (hasListName(source.name)) return true;
  const table = findTable(source);
  return table !== undefined && (!source.amongProse || table.rows.length > PAGE_ROWS || isByFrequency(table));
}

/** A few lines of prose with a number or two pass for a list, but for a poor one. */
export function isDoubtfulList(source: DecodedSource): boolean {
  return !hasListName(source.name) && (findTable(source)?.fit ?? 0) < CLEAN_FIT;
}
