import { distanceBetween } from "../../core/anagram/edit-distance.js";
import { resolveChains } from "../../core/judge/chains.js";
import type { StoredFinding } from "./run-format.js";

/** What a person decided about a finding. */
export type Decision =
  | { word: string; verdict: "reject" }
  /** Sometimes an error and sometimes a word, so it is left to `correct`. */
  | { word: string; verdict: "context" }
  /** `piece` marks the piece of a split word, which is to be joined and never replaced. */
  | { word: string; verdict: "accept"; correction: string; piece?: true };

/** Below the confidence that `correct` acts on, so that only a context which speaks for the correction changes the word. */
const IN_DOUBT = 0.45;

export const rejectedWords = (decisions: Decision[]): string[] =>
  decisions.flatMap(({ word, verdict }) => (verdict === "reject" ? [word] : []));

/** The errors that are to be replaced wherever they stand. */
export const acceptedErrors = (decisions: Decision[]): { typo: string; correction: string }[] =>
  decisions.flatMap((each) =>
    each.verdict === "accept" && !each.piece ? [{ typo: each.word, correction: each.correction }] : [],
  );

export const isPieceOf = (correction: string, finding?: StoredFinding): boolean =>
  finding?.kind === "split-word" && finding.correction === correction;

function accepted(finding: StoredFinding, correction: string, piece: boolean): StoredFinding {
  // Only `correct` can join a piece to its neighbour. Where that is missing, the piece may yet be a word.
  if (piece) return { ...finding, safe: false };
  const sure = { ...finding, safe: true, confidence: finding.confidence && 1, alternatives: [] };
  if (correction === finding.correction) return sure;
  return {
    ...sure,
    correction,
    correctionCount: 0,
    distance: distanceBetween(finding.typo, correction),
    kind: "known",
  };
}

/** The findings as the decisions leave them: rejected ones go, accepted ones are safe, and those left to context are not. */
export function reviewed(findings: StoredFinding[], decisions: Decision[]): StoredFinding[] {
  if (decisions.length === 0) return findings;
  const byWord = new Map(decisions.map((decision) => [decision.word, decision]));
  const chosen = new Set(decisions.flatMap((each) => (each.verdict === "accept" ? each.correction.split(" ") : [])));
  const kept = findings.flatMap((finding): StoredFinding[] => {
    const decision = byWord.get(finding.typo);
    // A word that a person chose as a correction is no error.
    if (!decision) return chosen.has(finding.typo) ? [] : [finding];
    if (decision.verdict === "reject") return [];
    if (decision.verdict === "context")
      return [{ ...finding, safe: false, confidence: finding.confidence && Math.min(IN_DOUBT, finding.confidence) }];
    return [accepted(finding, decision.correction, decision.piece ?? isPieceOf(decision.correction, finding))];
  });
  return resolveChains(kept);
}
