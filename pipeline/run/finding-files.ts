import { type Bytes, batched } from "../../formats/bytes.js";
import { type Rows, writeCountedWords } from "../../formats/counted-words.js";
import { correctionLines, errorLines, jsonLines } from "../../formats/error-list.js";
import { reportOf } from "../report/report.js";
import type { ReportContent } from "../report/sections.js";
import { FILES, type RunCounts, type StoredFinding } from "./run-format.js";

export const safeOf = (findings: StoredFinding[]): StoredFinding[] => findings.filter((finding) => finding.safe);

export function errorCounts(findings: StoredFinding[]): Omit<RunCounts, "tokens" | "forms" | "types"> {
  const tokensOf = (some: StoredFinding[]): number => some.reduce((sum, finding) => sum + finding.typoCount, 0);
  const safe = safeOf(findings);
  return {
    errors: findings.length,
    errorTokens: tokensOf(findings),
    corrections: safe.length,
    correctedTokens: tokensOf(safe),
  };
}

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
