import { stringify } from "csv-stringify/sync";
import { batched } from "../bytes.js";
import { correctionLines, ERROR_COLUMNS, errorCells, errorLines, jsonLines } from "../error-list.js";
import type { ExportFormat } from "./export-format.js";

export const json: ExportFormat = {
  fileName: "corrections.json",
  entries: "safe",
  write: ({ findings }) => batched(correctionLines(findings)),
};

export const jsonl: ExportFormat = {
  fileName: "errors.jsonl",
  entries: "all",
  write: ({ findings }) =>
    batched(
      jsonLines(
        findings.map(
          ({ typo, correction, confidence, safe, typoCount, correctionCount, distance, kind, alternatives }) => ({
            typo,
            correction,
            confidence,
            safe,
            typoCount,
            correctionCount,
            distance,
            kind,
            alternatives,
          }),
        ),
      ),
    ),
};

export const tsv: ExportFormat = {
  fileName: "errors.tsv",
  entries: "all",
  write: ({ findings }) => batched(errorLines(findings)),
};

export const csv: ExportFormat = {
  fileName: "errors.csv",
  entries: "all",
  async *write({ findings }) {
    // Without the mark, Excel reads UTF-8 as the system's code page.
    const options = { bom: true, record_delimiter: "windows", escape_formulas: true, quoted_match: /;/ } as const;
    // A word that already looks escaped is escaped too, so that reading it back can take one apostrophe off.
    const string = (cell: string): string => cell.replace(/^(?='+[=+\-@＝＋－＠])/, "'");
    yield Buffer.from(stringify([ERROR_COLUMNS, ...findings.map(errorCells)], { ...options, cast: { string } }));
  },
};
