import { type Bytes, batched } from "../../formats/bytes.js";
import { type Rows, writeCountedWords } from "../../formats/counted-words.js";
import { correctionLines, errorLines, jsonLines } from "../../formats/error-list.js";
import { reportOf } from "../report/report.js";
import type { ReportContent } from "../report/sections.js";
import { safeOf } from "../run/error-counts.js";
import { FILES, type StoredFinding } from "../run/run-format.js";

/** The files that a review changes, as the write stage would give them. */
export function findingFiles(
  findings: StoredFinding[],
  report: ReportContent,
  lexicon: () => Rows,
): Map<string, () => Bytes> {
  return new Map([
    [FILES.errors, () => batched(errorLines(findings))],
    [FILES.corrections, () => batched(correctionLines(safeOf(findings)))],
    [FILES.lexicon, () => writeCountedWords(lexicon())],
    [FILES.report, () => batched(reportOf(report, findings))],
    [FILES.findings, () => batched(jsonLines(findings))],
  ]);
}
