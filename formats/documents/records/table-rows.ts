import type { Range } from "../model/prose.js";
import { DocumentError, endOfMatch, fromLatin1 } from "../model/reader.js";

export interface Cell extends Range {
  /** The range of a quoted cell lies inside its quotes. */
  isQuoted: boolean;
}

export interface Row {
  cells: Cell[];
  /** After the line end. */
  next: number;
}

/** Cuts CSV into cells, with the offsets that a CSV parser does not give. */
export class RowScanner {
  private readonly bare: RegExp;

  constructor(private readonly delimiter: string) {
    this.bare = new RegExp(`[^${delimiter}\\r\\n]*`, "y");
  }

  /** Undefined if the row may go on after the text. */
  rowAt(text: string, start: number, isLast: boolean): Row | undefined {
    const cells: Cell[] = [];
    for (let at = start; ; at++) {
      const cell = this.cellAt(text, at, isLast);
      if (!cell) return undefined;
      cells.push(cell);
      at = cell.end + Number(cell.isQuoted);
      if (at + 1 >= text.length && !isLast) return undefined;
      if (text[at] !== this.delimiter)
        return { cells, next: Math.min(text.length, at + (text.startsWith("\r\n", at) ? 2 : 1)) };
    }
  }

  private cellAt(text: string, start: number, isLast: boolean): Cell | undefined {
    let opening = start;
    while (text[opening] === " ") opening++;
    if (text[opening] === '"') {
      let end = text.indexOf('"', opening + 1);
      while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
      if (!isLast && (end < 0 || end + 1 === text.length)) return undefined;
      const closes = end >= 0 && (end + 1 === text.length || `${this.delimiter}\r\n`.includes(text[end + 1]));
      if (closes) return { start: opening + 1, end, isQuoted: true };
      // Most TSV has no quoting, so a cell may well start with a quotation.
      if (this.delimiter !== "\t" && opening === start) {
        const fault = end < 0 ? "is never closed" : "has a quote inside that is not doubled";
        throw new DocumentError(start, `a quoted cell ${fault}. Repair the row`);
      }
    }
    return { start, end: endOfMatch(this.bare, text, start), isQuoted: false };
  }
}

export const textOfCell = (text: string, { start, end }: Cell): string => fromLatin1(text.slice(start, end)).trim();
