import { chooseLines } from "../../core/context/examples.js";
import { DEFAULT_THRESHOLDS, type Thresholds } from "../../core/correct/corrector.js";
import { tuneThresholds } from "../../core/correct/tune-thresholds.js";
import type { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import { isJudged } from "../../core/judge/learned/spelling.js";
import { getPacked } from "../../storage/objects.js";
import { inOrder } from "../in-order.js";
import { type CleanJob, range, type Task } from "../job/job.js";
import { recordsOf } from "../job/task-records.js";
import { type JudgeResult, judgesOf } from "./judge.js";
import { typosOf } from "./link.js";
import { type QuoteResult, sampledLinesKey } from "./quote.js";
import { withCorrector } from "./with-corrector.js";

export interface TuneResult {
  thresholds: Thresholds;
  /** The running words of all texts, and how many of them are errors. */
  words: number;
  errors: number;
  isScanned?: boolean;
}

const READS_AT_ONCE = 8;

async function thresholdsFor(task: Task<CleanJob>): Promise<Thresholds> {
  const { store, prefix, job } = task;
  let lines: string[] = [];
  const samples = inOrder(range(job.splits), READS_AT_ONCE, (split) =>
    getPacked<{ lines: string[] }>(store, sampledLinesKey(prefix, split)),
  );
  for await (const sample of samples) lines = chooseLines([...lines, ...sample.lines]);
  if (lines.length === 0) return DEFAULT_THRESHOLDS;
  const typos = await typosOf(task);
  const { model, unit } = (await judgesOf(task)).method as LearnedJudge;
  const isTrusted = (word: string): boolean => !typos.has(word) && isJudged(word) && model.inputCountOf(word) > unit;
  const judged = await recordsOf<JudgeResult>(store, prefix, "judge", job.shards);
  const errorTokens = judged.reduce((sum, { result }) => sum + result.errorTokens, 0);
  const flaggedShare = errorTokens / unit / model.vocabulary.state.tokens;
  return withCorrector(task, (corrector) => tuneThresholds(corrector, lines, isTrusted, flaggedShare));
}

/** Sets the confidences of `ciccl correct`, on the sample of lines that the quote stage took. */
export async function tune(task: Task<CleanJob>): Promise<TuneResult> {
  const { store, prefix, job } = task;
  const tuned: TuneResult = { thresholds: DEFAULT_THRESHOLDS, words: 0, errors: 0 };
  if (!job.mayHaveText || job.options.method !== "learned") return tuned;
  for (const { result } of await recordsOf<QuoteResult>(store, prefix, "quote", job.splits)) {
    for (const { words, errors } of result) {
      tuned.words += words;
      tuned.errors += errors;
    }
  }
  const isScanned = tuned.words > 0 && ((await judgesOf(task)).method as LearnedJudge).model.isScanned;
  return { ...tuned, isScanned, thresholds: await thresholdsFor(task) };
}
