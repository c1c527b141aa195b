import { parseNumber } from "./counts.js";

const YEAR_NAME = /^(year|yr|decade|jaar|jahr|année|año|anno|ano|год)$/i;
/** Google Books' third version has a row to a word, with `year,count,volumes` for each year. */
const ROW_OF_YEARS = /^[^\t]+\t\d{4},\d+,\d+(\t|$)/;

export const isYearName = (name: string): boolean => YEAR_NAME.test(name.trim());

export function isYear(field: string): boolean {
  const value = parseNumber(field.trim());
  return value >= 1400 && value < 2100;
}

export const isRowOfYears = (line: string): boolean => ROW_OF_YEARS.test(line);

/** The word and the sum of its years. A damaged year stands in for the sum, and so is reported as no count. */
export function summedOverYears([word, ...years]: string[]): string[] {
  let sum = 0;
  for (const year of years) {
    const count = /^\d{4},(\d+),\d+$/.exec(year)?.[1];
    if (count === undefined) return [word, `year ${year}`];
    sum += Number(count);
  }
  return years.length > 0 ? [word, String(sum)] : [word];
}
