import { DEFAULT_THRESHOLDS, type Thresholds } from "../../core/correct/corrector.js";
import { tuneThresholds } from "../../core/correct/tune-thresholds.js";
import type { CleanJob, Task } from "../job/job.js";
import { correctorFor } from "../run/model.js";
import { allFindings, judgesOf } from "./judge.js";
import { allQuotes } from "./quote.js";

/** Sets the two confidences of `ciccl correct`, on the sample of lines that the quote stage took. */
export async function tune(task: Task<CleanJob>): Promise<Thresholds> {
  const { lines } = await allQuotes(task);
  if (lines.length === 0 || task.job.options.method !== "learned") return DEFAULT_THRESHOLDS;
  return tuneThresholds(correctorFor(await judgesOf(task), await allFindings(task)), lines);
}
