import { InputError, quoted } from "../../core/input-error.js";
import { formatCount, type Judge, timesSeen } from "../../core/judge/judge.js";
import { LIMITS } from "../../core/limits.js";
import type { FindingLines } from "./finding-lines.js";
import { judgesFor } from "./model.js";
import type { StoredRun } from "./stored-run.js";
import { wordIn } from "./usage.js";

/** Why the run flagged a word or let it go. A word that it never saw is judged as if seen once. */
export type Explain = (word: string) => Promise<Explanation>;

export interface Explanation {
  verdict: string;
  reasons: string[];
  examples: string[];
}

export async function loadExplainer(run: StoredRun): Promise<Explain> {
  const [model, findings] = await Promise.all([run.model(), run.findingLines()]);
  const { judge } = await judgesFor(model);
  return (word) => explainWord(run, judge, findings, word);
}

async function explainWord(run: StoredRun, judge: Judge, findings: FindingLines, given: string): Promise<Explanation> {
  const word = await wordIn(run, given);
  if (word === "" || word.length > LIMITS.wordLength)
    throw new InputError(`${quoted(given)} is not a word. Name one word to explain.`);
  const listed = await run.type(word);
  const type = listed.count > 0 ? listed : { ...listed, count: 1 };
  const finding = findings.search("typo", word).at(0);
  const variants = findings.search("correction", word);

  let verdict = listed.count > 0 ? "not flagged" : "so this is how it would be judged if seen once";
  if (finding) {
    const confidence = finding.confidence === null ? "" : `, confidence ${finding.confidence.toFixed(3)}`;
    const use = finding.safe ? "safe to apply" : "listed for review, not applied";
    verdict = `flagged, with the correction "${finding.correction}" (${finding.kind}${confidence}); ${use}`;
  }
  const named = variants.slice(0, 10).map((variant) => variant.typo);
  const more = variants.length > named.length ? ", …" : "";
  const corrects =
    named.length > 0 ? [`It is the correction of ${formatCount(variants.length)}: ${named.join(", ")}${more}`] : [];
  return {
    verdict: `${word} (${timesSeen(listed.count)}): ${verdict}.`,
    reasons: [...judge.explain(type), ...corrects],
    examples: finding?.examples.map((example) => example.join("")) ?? [],
  };
}
