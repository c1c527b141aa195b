import { distanceBetween } from "../../core/anagram/edit-distance.js";
import { resolveChains } from "../../core/judge/chains.js";
import type { StoredFinding } from "./run-format.js";

/** What a person decided about a finding. */
export type Decision = { word: string; verdict: "reject" } | { word: string; verdict: "accept"; correction: string };

export const rejectedWords = (decisions: Decision[]): string[] =>
  decisions.flatMap(({ word, verdict }) => (verdict === "reject" ? [word] : []));

export const acceptedErrors = (decisions: Decision[]): { typo: string; correction: string }[] =>
  decisions.flatMap((each) => (each.verdict === "accept" ? [{ typo: each.word, correction: each.correction }] : []));

/** The findings as the decisions leave them: rejected ones go, and accepted ones are safe. */
export function reviewed(findings: StoredFinding[], decisions: Decision[]): StoredFinding[] {
  if (decisions.length === 0) return findings;
  const byWord = new Map(decisions.map((decision) => [decision.word, decision]));
  const chosen = new Set(acceptedErrors(decisions).flatMap(({ correction }) => correction.split(" ")));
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

/** The tokens that a decision can be expected to put right. An unsafe entry helps nobody until it is accepted. */
function reviewValue({ typoCount, confidence, safe }: StoredFinding): number {
  const doubt = 1 - (confidence ?? 0.5);
  return typoCount * (safe ? doubt : Math.max(doubt, 0.25));
}

export const byReviewValue = (a: StoredFinding, b: StoredFinding): number => reviewValue(b) - reviewValue(a);
