import type { RunCounts, StoredFinding } from "./run-format.js";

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
