export type DecimalMark = "." | ",";

const PLAIN = /^\d+$/;
const NUMBER_LIKE = /^[+-]?\d[\d.,'’_ \u00a0\u202f]*(?:[eE][+-]?\d+)?%?$/;
const GROUPED =
  /^([1-9]\d{0,2}(?:([.,'’_ \u00a0\u202f])\d{3})(?:\2\d{3})*|[1-9]\d?(?:(,)\d\d)+,\d{3})(?:([.,])(\d+))?$/;
const DECIMAL = /^\d+(?:([.,])\d*)?(?:[eE][+-]?\d+)?$/;

export function looksNumeric(field: string): boolean {
  return NUMBER_LIKE.test(field);
}

/** The number that a field spells, or NaN. A count is whole, so 1.234 is 1234 unless "." is the decimal mark. */
export function parseNumber(field: string, decimalMark?: DecimalMark): number {
  if (PLAIN.test(field)) return Number(field);
  const text = field.replace(/^\+/, "");
  const grouped = GROUPED.exec(text);
  if (grouped) {
    const [, whole, groupMark = ",", , mark, fraction = "0"] = grouped;
    if (groupMark !== decimalMark && groupMark !== mark) return Number(`${whole.replace(/\D/g, "")}.${fraction}`);
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal || (decimalMark && decimal[1] && decimal[1] !== decimalMark)) return Number.NaN;
  return Number(text.replace(",", "."));
}

/** Why a number is no count, if it is not. */
export function countProblem(count: number): string | undefined {
  if (Number.isSafeInteger(count) && count >= 0) return undefined;
  if (Number.isNaN(count) || count < 0) return "is not a count (a whole number, 0 or more)";
  if (count > Number.MAX_SAFE_INTEGER) return "is above the largest count, 2^53 - 1";
  return "is not a whole number. Give raw counts, not relative frequencies";
}

/**
 * Reads a column's decimal mark from its values: "ambiguous" when all are like 1.234, which may be
 * thousands or fractions, and undefined when a mark can only be grouping thousands.
 */
export function decimalMarkOf(column: string[]): DecimalMark | "ambiguous" | undefined {
  for (const mark of [".", ","] as const) {
    const threePlaces = (value: string): boolean => /^\d+.\d{3}$/.test(value) && value.at(-4) === mark;
    if (!column.every(threePlaces)) continue;
    const mayBeGrouped = column.every((value) => GROUPED.test(value));
    const allWhole = column.every((value) => value.endsWith("000"));
    if (!mayBeGrouped || (allWhole && column.length >= 5)) return mark;
    if (mark === ".") return "ambiguous";
  }
  return undefined;
}
