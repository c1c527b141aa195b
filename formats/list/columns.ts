import { InputError } from "../../core/input-error.js";
import { looksNumeric, parseNumber } from "./counts.js";
import { checkUnreadColumn, isSecondWordName, pairsRefusal } from "./second-word.js";
import { isYear, isYearName } from "./years.js";

/** Headers only settle a choice between columns; a header in another language is skipped all the same. */
const COUNT_NAME =
  /^(counts?|freq|frequency|f|n|tf|freq_?count|(abs|absolute|raw|term|word|match)[ ._]?(count|freq|frequency)|occurrences?|hits|aantal|frequentie|anzahl|häufigkeit|frequenz|fréquence|effectif|frecuencia|frequenza|frequência|частота)$/i;
const WORD_NAME =
  /^(words?|types?|tokens?|terms?|form|word[ ._]?form|item|ngram|woord|wort|mot|forme|palabra|parola|palavra|слово)$/i;
const INDEX_NAME = /^(|#|id|w_id|index|rank|rang|rango|nr\.?|no\.?|unnamed: 0|ранг)$/i;

export const isCountName = (name: string): boolean => COUNT_NAME.test(name.trim());
export const isWordName = (name: string): boolean => WORD_NAME.test(name.trim());
export const isIndexName = (name: string): boolean => INDEX_NAME.test(name.trim());

/** Fewer numbers may all look like years by chance. */
const FEWEST_YEARS = 5;

/** The first rows of a list, all of one width. */
export interface Sample {
  name: string;
  header: string[] | undefined;
  rows: string[][];
}

export function numericColumns(rows: string[][]): number[] {
  return rows[0]
    .map((_, column) => column)
    .filter((column) => rows.filter((row) => looksNumeric(row[column].trim())).length >= rows.length * 0.5);
}

/** A column that the user chose, by number from 1 or by header. */
function chosenColumn({ name, header, rows }: Sample, choice: string, flag: string): number {
  const byName = header?.findIndex((title) => title.trim().toLowerCase() === choice.toLowerCase()) ?? -1;
  const column = byName >= 0 ? byName : Number(choice) - 1;
  if (Number.isInteger(column) && column >= 0 && column < rows[0].length) return column;
  const names = header ? `, or one of: ${header.join(", ")}` : "";
  throw new InputError(
    `${name}: there is no column "${choice}". Give ${flag} a number from 1 to ${rows[0].length}${names}.`,
  );
}

export function wordColumnOf(sample: Sample, choice: string | undefined): number {
  if (choice) return chosenColumn(sample, choice, "--word-column");
  const { header, rows } = sample;
  const named = header?.findIndex(isWordName) ?? -1;
  const numeric = numericColumns(rows);
  const textual = rows[0].map((_, column) => column).filter((column) => !numeric.includes(column));
  if (textual.includes(named) || textual.length === 0) return Math.max(0, named);
  // A tag or language column repeats itself; the words do not.
  const variety = textual.map((column) => new Set(rows.map((row) => row[column])).size);
  return textual[variety.findIndex((distinct) => distinct * 2 > Math.max(...variety))];
}

/** Refuses a list of word pairs, of which one word would be lost. Returns a warning where that cannot be told. */
export function checkOtherColumns({ name, header, rows }: Sample, wordColumn: number): string | undefined {
  const numeric = numericColumns(rows);
  const valuesOf = (column: number): string[] => rows.map((row) => row[column].trim());
  let warning: string | undefined;
  for (const column of rows[0].keys()) {
    if (column === wordColumn || numeric.includes(column)) continue;
    if (header && isSecondWordName(header[column])) throw pairsRefusal(name, [rows[0][wordColumn], rows[0][column]]);
    if (header && isWordName(header[wordColumn]) && !isWordName(header[column])) continue;
    warning = checkUnreadColumn(name, valuesOf(wordColumn), valuesOf(column), column < wordColumn) ?? warning;
  }
  return warning;
}

/** The column of years in a list with a row for each word and year, as Google Books' has. */
function yearColumnOf({ name, header, rows }: Sample, wordColumn: number, numeric: number[]): number | undefined {
  const titled = numeric.find((column) => header && isYearName(header[column]));
  if (titled !== undefined || header?.some(isCountName)) return titled;
  const wordsRepeat = new Set(rows.map((row) => row[wordColumn])).size < rows.length;
  // A total or a damaged row must not make counts of the years.
  const needed = rows.length * (wordsRepeat ? 0.75 : 1);
  const column = numeric.find((each) => rows.filter((row) => isYear(row[each])).length >= needed);
  if (column === undefined) return undefined;
  if (numeric.length > 1 && wordsRepeat) return column;
  if (numeric.at(-1) === column && !(wordsRepeat && rows.length >= FEWEST_YEARS)) return undefined;
  throw new InputError(`${name}: column ${column + 1} may hold years or counts. Name the counts with --count-column.`);
}

function isIndex(values: number[], beforeWord: boolean): boolean {
  const rises = values.every((value, i) => i === 0 || value > values[i - 1]);
  const ranksWithTies =
    values[0] <= 1 && values.every((value, i) => i === 0 || value === values[i - 1] || value === i + 1);
  const distinct = new Set(values).size === values.length;
  const shuffled = beforeWord && distinct && values.some((value, i) => value > values[i - 1]);
  return (rises && (beforeWord || values.length > 2)) || (ranksWithTies && values.at(-1) !== values[0]) || shuffled;
}

export function countColumnOf(sample: Sample, wordColumn: number, choice: string | undefined): number {
  if (choice) return chosenColumn(sample, choice, "--count-column");
  const { name, header, rows } = sample;
  const besideWord = numericColumns(rows).filter((column) => column !== wordColumn);
  const year = yearColumnOf(sample, wordColumn, besideWord);
  const numeric = besideWord.filter((column) => column !== year);
  const valuesOf = (column: number): number[] =>
    rows.map((row) => parseNumber(row[column].trim())).filter((value) => !Number.isNaN(value));
  const named = numeric.filter((column) => header && isCountName(header[column]));
  const unnamed = named.length > 0 ? named : numeric.filter((column) => !header || !isIndexName(header[column]));
  const onlyRanks =
    named.length === 0 &&
    rows.length >= 20 &&
    unnamed.every((column) => valuesOf(column).every((value, i, all) => value === all[0] + i));
  if (unnamed.length === 0 || onlyRanks) {
    throw new InputError(
      `${name}: found ${year === undefined ? "ranks" : "years"} but no counts. If a column does hold counts, name it with --count-column.`,
    );
  }
  const narrowed = [
    // A word's counts may well rise from year to year.
    (column: number) => column > (year ?? rows[0].length) || !isIndex(valuesOf(column), column < wordColumn),
    (column: number) => valuesOf(column).every(Number.isInteger),
    // 1.234 beside a column of plain integers is a relative frequency.
    (column: number) => !rows.every((row) => /^\d+[.,]\d+$/.test(row[column].trim())),
  ].reduce((columns, test) => (columns.some(test) ? columns.filter(test) : columns), unnamed);
  // A count is never below the number of documents or the like that follow it.
  const [first, ...others] = narrowed;
  const exceeds = (column: number): boolean =>
    rows.some((row) => parseNumber(row[column].trim()) > parseNumber(row[first].trim()));
  if (!others.some(exceeds)) return first;
  const listed = narrowed.map((column) => column + 1).join(" and ");
  throw new InputError(`${name}: columns ${listed} could each hold the counts. Choose one with --count-column.`);
}
