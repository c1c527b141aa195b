import { isCountName, isWordName } from "./columns.js";
import { type Dialect, splitFields } from "./fields.js";

/** The lines above the first sound row of a table. */
interface Top {
  dialect: Dialect;
  preamble: string[];
  rows: string[][];
}

export const isBlank = (line: string): boolean => /^[\s,;"\x1a]*$/.test(line);
/** "#hashtag 12" and "# 12" are rows, so these are only comments where they do not parse as one. */
export const mayBeComment = (line: string): boolean => /^\s*"?(#|\/\/|%|--|<!--)/.test(line);
export const isComment = (line: string): boolean => /^(#+|\/\/) +[^\s\d]/.test(line);

const isRule = (line: string): boolean => !/[\p{L}\p{N}]/u.test(line);
const NO_VALUE = /^(#?n\/a|na|nan|null|none|nil|-+|\?+|#\w+[!?])$/i;

function titlesIn(line: string, { dialect, rows }: Top): string[] | undefined {
  const titles = splitFields(line.replace(/^#\s*(?=\p{L})/u, ""), dialect);
  // R's write.table gives its column of row names no title.
  if (titles.length === rows[0].length - 1 && titles.length > 1) return ["", ...titles];
  return titles.length === rows[0].length ? titles : undefined;
}

/** Where a header stands that names its words and counts. What follows it are rows, broken or not. */
function namedHeaderAt(top: Top): number {
  return top.preamble.findLastIndex((line) => {
    const titles = titlesIn(line, top);
    if (!titles?.some(isCountName) || isComment(line)) return false;
    // "n" and "f" are words too, in a row whose count is missing.
    return titles.some(isWordName) || titles.slice(1).some(isCountName);
  });
}

export function headerOf(top: Top): string[] | undefined {
  const named = namedHeaderAt(top);
  const line = named >= 0 ? top.preamble[named] : top.preamble.findLast((each) => !isBlank(each));
  const titles = line === undefined ? undefined : titlesIn(line, top);
  // A spreadsheet pads a title to the table's width.
  return titles?.slice(1).some((title) => title.trim() !== "") ? titles : undefined;
}

/** A first row with a damaged count would otherwise pass for a header or a title. */
function isBrokenRow(line: string, top: Top, countColumn: number): boolean {
  const cells = titlesIn(line, top);
  if (!cells || cells[0] === "" || mayBeComment(line) || /\s/.test(cells[0].trim())) return false;
  const count = cells[countColumn].trim();
  return NO_VALUE.test(count) || (/^-?\d/.test(count) && count !== "0" && !cells.some(isWordName));
}

/** The lines that come before the rows. The broken rows among the table's own preamble are left for the reader to refuse. */
export function preambleOf(top: Top, countColumn: number): string[] {
  const named = namedHeaderAt(top);
  const firstRow = top.preamble.findIndex((line, i) =>
    named >= 0 ? i > named && !isRule(line) && !mayBeComment(line) : isBrokenRow(line, top, countColumn),
  );
  return firstRow < 0 ? top.preamble : top.preamble.slice(0, firstRow);
}

/** Whether a skipped line is plainly no row, so that skipping it needs no word to the user. */
export function isPlainHeader(line: string, dialect: Dialect): boolean {
  return isBlank(line) || mayBeComment(line) || splitFields(line, dialect).some(isCountName);
}
