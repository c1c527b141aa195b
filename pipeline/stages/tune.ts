import { DEFAULT_THRESHOLDS, type Thresholds } from "../../core/correct/corrector.js";
import { tuneThresholds } from "../../core/correct/tune-thresholds.js";
import type { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import { isJudged } from "../../core/judge/learned/spelling.js";
import type { CleanJob, Task } from "../job/job.js";
import { correctorFor } from "../run/model.js";
import { allFindings, judgesOf } from "./judge.js";
import { allQuotes } from "./quote.js";

/** Sets the confidences of `ciccl correct`, on the sample of lines that the quote stage took. */
export async function tune(task: Task<CleanJob>): Promise<Thresholds> {
  const { lines } = await allQuotes(task);
  if (lines.length === 0 || task.job.options.method !== "learned") return DEFAULT_THRESHOLDS;
  const judges = await judgesOf(task);
  const findings = await allFindings(task);
  const typos = new Set(findings.map((finding) => finding.typo));
  const { model, unit } = judges.method as LearnedJudge;
  const isTrusted = (word: string): boolean => !typos.has(word) && isJudged(word) && model.inputCountOf(word) > unit;
  const flaggedShare =
    findings.reduce((sum, { typoCount }) => sum + typoCount, 0) / unit / model.vocabulary.state.tokens;
  return tuneThresholds(correctorFor(judges, findings), lines, isTrusted, flaggedShare);
}
