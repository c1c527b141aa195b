import { ConfusionTally } from "../../../core/judge/confusion-tally.js";
import { increment, sizeOf } from "../../../core/lexicon/histogram.js";
import { compareWords } from "../../../core/words.js";
import { unpack } from "../../../formats/packed.js";
import type { CleanJob, Task } from "../../job/job.js";
import { recordsOf, resultOf } from "../../job/task-records.js";
import { ErrorSummary, MOST_EXAMPLES, NAMED_ERRORS } from "../../report/error-summary.js";
import { errorCounts } from "../../run/error-counts.js";
import type { RunCounts, RunPatterns, StoredFinding } from "../../run/run-format.js";
import type { FitResult } from "../fit/fit.js";
import type { ProfileResult } from "../fit/profile.js";
import type { MergeResult } from "../merge.js";
import { RESOLVED, resolvedKey, type ShardSummary } from "../resolve.js";
import { type Leaders, TOTALLED, totalledKey } from "../total.js";
import type { TuneResult } from "../tune.js";
import { linesIn, merged, partOfEach } from "./merged.js";

export interface RunSummary {
  counts: RunCounts;
  patterns: RunPatterns;
  errors: ErrorSummary;
}

function keepCommonest(kept: StoredFinding[], more: StoredFinding[]): void {
  kept.push(...more);
  kept.sort((a, b) => b.typoCount - a.typoCount || compareWords(a.typo, b.typo)).splice(MOST_EXAMPLES);
}

function addShard({ counts, errors }: Omit<RunSummary, "patterns">, shard: ShardSummary): void {
  for (const [name, count] of Object.entries(shard.counts)) counts[name as keyof RunCounts] += count;
  keepCommonest(errors.commonestSafe, shard.commonestSafe);
  keepCommonest(errors.commonestDoubtful, shard.commonestDoubtful);
  for (const [count, types] of shard.byCount) increment(errors.byCount, count, types);
  for (const [bin, { all, safe }] of shard.byConfidence.entries()) {
    errors.byConfidence[bin].all += all;
    errors.byConfidence[bin].safe += safe;
  }
  for (const [kind, distances] of shard.byKind) {
    const sums = distances.map((types, i) => types + (errors.byKind.get(kind)?.[i] ?? 0));
    errors.byKind.set(kind, sums);
  }
}

async function addCommonest(task: Task<CleanJob>, { commonest }: ErrorSummary): Promise<void> {
  for await (const lines of linesIn(merged(task, resolvedKey, RESOLVED.errors))) {
    for (const line of lines) {
      const [typo, correction, , count] = line.split("\t");
      if (commonest.push({ typo, correction, typoCount: Number(count) }) === NAMED_ERRORS) return;
    }
  }
}

/** Adds up the shards' summaries to what a pass over all the findings would give. */
export async function summaryOf(task: Task<CleanJob>): Promise<RunSummary> {
  const { store, prefix, job } = task;
  const profile = await resultOf<ProfileResult>(task, "profile");
  const counts: RunCounts = { tokens: 0, forms: 0, types: sizeOf(profile.counts), ...errorCounts([]) };
  for (const { result } of await recordsOf<MergeResult>(store, prefix, "merge", job.shards)) {
    counts.tokens += result.tokens;
    counts.forms += result.forms;
  }
  const errors = new ErrorSummary();
  for await (const part of partOfEach(task, resolvedKey, RESOLVED.summary)) addShard({ counts, errors }, unpack(part));
  const confusions = new ConfusionTally();
  for await (const part of partOfEach(task, totalledKey, TOTALLED.leaders)) {
    const leaders = unpack<Leaders>(part);
    for (const confusion of leaders.confusions) confusions.add(confusion);
    for (const { word, count, ways } of leaders.wrongWords) {
      errors.wrongTokens.set(word, count);
      errors.wrongTypes.set(word, ways);
    }
  }
  await addCommonest(task, errors);
  const { variations } = await resultOf<FitResult>(task, "fit");
  const { thresholds } = await resultOf<TuneResult>(task, "tune");
  return { counts, errors, patterns: { confusions: confusions.patterns(), ...profile, variations, thresholds } };
}
