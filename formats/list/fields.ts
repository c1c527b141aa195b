import { parse } from "csv-parse/sync";
import { summedOverYears } from "./years.js";

/** A space stands for any run of spaces and tabs. */
export type Delimiter = "\t" | ";" | "," | "|" | " ";

export interface Dialect {
  delimiter: Delimiter;
  /** Whether quotes wrap fields. In most tab and space lists they are just part of a word. */
  quoted: boolean;
  /** Whether a word is followed by its counts year by year, which are read as one. */
  byYear?: boolean;
}

const SIMPLY_QUOTED = /^"[^"]*"$/;
/** How spreadsheets write a field that holds a quote, even in files that quote nothing else. */
const DOUBLED_QUOTES = /^"(?:[^"]*"")+[^"]*"$/;

function splitPlain(line: string, delimiter: Delimiter): string[] {
  return delimiter === " " ? line.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "").split(/[ \t]+/) : line.split(delimiter);
}

export function splitFields(line: string, { delimiter, quoted, byYear }: Dialect): string[] {
  const fields = splitPlain(line, delimiter);
  if (byYear) return summedOverYears(fields);
  if (!line.includes('"')) return fields;
  if (!quoted) {
    return fields.map((field) => (DOUBLED_QUOTES.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field));
  }
  if (fields.every((field) => !field.includes('"') || SIMPLY_QUOTED.test(field))) {
    return fields.map((field) => (field.startsWith('"') ? field.slice(1, -1) : field));
  }
  try {
    // R's write.table escapes with a backslash, everything else by doubling.
    const escapeWith = /\\"[^,;\t ]/.test(line) && !line.includes('\\""",') ? "\\" : '"';
    const options = {
      delimiter,
      escape: escapeWith,
      relax_quotes: true,
      ltrim: delimiter === "," || delimiter === ";",
    };
    return parse(delimiter === " " ? line.trim() : line, options)[0] ?? fields;
  } catch {
    // A quote that never closes is part of the word.
    return fields;
  }
}

export function dialectOf(lines: string[], delimiter: Delimiter): Dialect {
  if (delimiter === "," || delimiter === ";") return { delimiter, quoted: true };
  const wrapped = lines.filter((line) => /(?:^|[\t |])"[^"].{0,200}"(?:$|[\t |])/.test(line));
  return { delimiter, quoted: wrapped.length > lines.length * 0.6 };
}
