import { formatCount } from "../../core/judge/judge.js";
import type { TableLayout } from "./records/table-layout.js";

/** What `--input-format` calls each format of text, and what messages do. */
export const FORMAT_NAMES = {
  text: "plain text",
  jsonl: "JSON Lines",
  json: "JSON",
  csv: "CSV",
  tsv: "TSV",
  parquet: "Parquet",
  alto: "ALTO",
  page: "PAGE",
  hocr: "hOCR",
  tei: "TEI",
  folia: "FoLiA",
  xml: "XML",
  conllu: "CoNLL-U",
  vertical: "vertical text",
  html: "HTML",
  markdown: "Markdown",
  latex: "LaTeX",
  srt: "SRT",
  vtt: "WebVTT",
} as const;

export type FormatName = keyof typeof FORMAT_NAMES;

/** One text field or several. */
export type Fields = string | string[];

/** A format of text, with all that its reader must be told. Jobs store it. */
export type TextFormat =
  | { type: "jsonl" | "json" | "parquet" | "xml"; field: Fields }
  | { type: "csv" | "tsv"; field: Fields; layout: TableLayout }
  | { type: Exclude<FormatName, "jsonl" | "json" | "parquet" | "xml" | "csv" | "tsv"> };

export const fieldsOf = (format: TextFormat): string[] => ("field" in format ? [format.field].flat() : []);

export interface DocumentOptions {
  inputFormat?: FormatName | "list";
  textField?: Fields;
}

/** How many files were read as what. */
export type FormatCounts = Partial<Record<FormatName | "list", number>>;

export function countFormat(counts: FormatCounts, name: keyof FormatCounts, files = 1): void {
  counts[name] = (counts[name] ?? 0) + files;
}

export function totalFormats(all: (FormatCounts | undefined)[]): FormatCounts {
  const total: FormatCounts = {};
  for (const [name, files] of all.flatMap((counts) => Object.entries(counts ?? {})))
    countFormat(total, name as FormatName, files);
  return total;
}

/** As in "3 files as ALTO, 1 as plain text". */
export function describeFormats(counts: FormatCounts): string {
  return (Object.entries(counts) as [keyof FormatCounts, number][])
    .sort(([a, aCount], [b, bCount]) => bCount - aCount || (a < b ? -1 : 1))
    .map(([name, count], i) => {
      const files = i > 0 ? "" : count === 1 ? " file" : " files";
      const list = count === 1 ? "a frequency list" : "frequency lists";
      return `${formatCount(count)}${files} as ${name === "list" ? list : FORMAT_NAMES[name]}`;
    })
    .join(", ");
}
