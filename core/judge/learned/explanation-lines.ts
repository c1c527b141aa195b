import { errorProbability, errorTerms, rightProbability } from "./features/calibration.js";
import type { Suspect } from "./features/suspect.js";
import { type Explanation, totalWeight, type Verdict } from "./verdict.js";

const MOST_LINES = 5;
/** Evidence that changes the odds by less than this is not worth a line. */
const LEAST_FACTOR = 1.5;

function percent(share: number): string {
  if (share < 0.001) return "<0.1%";
  return share > 0.999 ? ">99.9%" : `${(100 * share).toFixed(1)}%`;
}

type Describe = (explanation: Explanation) => string;

function shareLines(explanations: Explanation[], share: number, describe: Describe): string[] {
  return explanations
    .slice(0, MOST_LINES)
    .map(
      (each) => `  ${percent((share * each.weight) / (totalWeight(explanations) || 1)).padStart(6)}  ${describe(each)}`,
    );
}

function evidenceLines(suspect: Suspect): string[] {
  const lines = Array.from(errorTerms(suspect), ([about, logOdds]) => ({ about, logOdds }))
    .filter(({ logOdds }) => Math.abs(logOdds) >= Math.log(LEAST_FACTOR))
    .sort((a, b) => b.logOdds - a.logOdds)
    .map(
      ({ about, logOdds }) =>
        `  ${`${logOdds > 0 ? "×" : "÷"}${Math.exp(Math.abs(logOdds)).toFixed(1)}`.padStart(6)}  ${about}`,
    );
  const right = `If it is an error, "${suspect.best.correction}" is right at ${percent(rightProbability(suspect))}.`;
  return lines.length > 0 ? ["What raises (×) and lowers (÷) the odds of an error:", ...lines, right] : [right];
}

/** The causes of a type and the evidence that decided between them, as `explain` shows them. */
export function explanationLines(
  { corrections, genuine }: Verdict,
  suspect: Suspect | undefined,
  describe: Describe,
): string[] {
  const confidence = suspect ? errorProbability(suspect) : 0;
  return [
    suspect ? `An error (${percent(confidence)}):` : "No more frequent word lies near it, and it is no run-on.",
    ...shareLines(corrections, confidence, describe),
    `A word (${percent(1 - confidence)}):`,
    ...shareLines(genuine, 1 - confidence, describe),
    ...(suspect ? evidenceLines(suspect) : []),
  ];
}
