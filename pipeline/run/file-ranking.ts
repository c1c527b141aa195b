import { compareWords } from "../../core/words.js";

/** A text's running words, and how many of them are listed errors. */
export interface FileErrors {
  name: string;
  words: number;
  errors: number;
}

/** What a report says of the inputs. */
export interface Corpus {
  name: string;
  /** The first of the ranking; none for a single text or a list. */
  worstFiles: FileErrors[];
}

export const WORST_FILES = 20;

export const errorShare = ({ words, errors }: FileErrors): number => errors / Math.max(1, words);

export const worstFirst = (a: FileErrors, b: FileErrors): number =>
  errorShare(b) - errorShare(a) || b.errors - a.errors || compareWords(a.name, b.name);

/** A name may hold anything, and a cell may not. */
const asCell = (name: string): string => name.replace(/\p{Cc}/gu, encodeURIComponent);

export function* rankingLines(ranking: FileErrors[]): Generator<string> {
  yield "file\twords\terrors\terror_share\n";
  for (const file of ranking)
    yield `${asCell(file.name)}\t${file.words}\t${file.errors}\t${errorShare(file).toFixed(4)}\n`;
}

export function fileOfLine(line: string): FileErrors {
  const [name, words, errors] = line.split("\t");
  return { name, words: Number(words), errors: Number(errors) };
}
