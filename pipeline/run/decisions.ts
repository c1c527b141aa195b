import { distanceBetween } from "../../core/anagram/edit-distance.js";
import { resolveChains } from "../../core/judge/chains.js";
import type { StoredFinding } from "./run-format.js";

/** What a person decided about a finding. */
export type Decision = { word: string; verdict: "reject" } | { word: string; verdict: "accept"; correction: string };

/** The findings as the decisions leave them: rejected ones go, and accepted ones are safe. */
export function reviewed(findings: StoredFinding[], decisions: Decision[]): StoredFinding[] {
  if (decisions.length === 0) return findings;
  const byWord = new Map(decisions.map((decision) => [decision.word, decision]));
  const chosen = new Set(
    decisions.flatMap((decision) => (decision.verdict === "accept" ? decision.correction.split(" ") : [])),
  );
  const kept = findings.flatMap((finding): StoredFinding[] => {
    const decision = byWord.get(finding.typo);
    // A word that a person chose as a correction is no error.
    if (!decision) return chosen.has(finding.typo) ? [] : [finding];
    if (decision.verdict === "reject") return [];
    const { correction } = decision;
    const retyped =
      correction === finding.correction
        ? {}
        : {
            correction,
            correctionCount: 0,
            distance: distanceBetween(finding.typo, correction),
            kind: "known" as const,
          };
    return [{ ...finding, ...retyped, safe: true, confidence: finding.confidence && 1, alternatives: [] }];
  });
  return resolveChains(kept);
}
