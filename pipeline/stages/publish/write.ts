import { GROUPS } from "../../../core/anagram/anagram-key.js";
import { type Bytes, batched, streamOf } from "../../../formats/bytes.js";
import { errorLines, inBraces } from "../../../formats/error-list.js";
import { packedPieces } from "../../../formats/packed.js";
import { VARIANT_HEADER } from "../../../formats/variant-list.js";
import { type Digest, putWithDigest } from "../../../storage/objects.js";
import { type CleanJob, range, resultPrefix, type Task, workKey } from "../../job/job.js";
import { WRITE_TASKS } from "../../job/plan.js";
import { allSplits } from "../../job/stored-job.js";
import { recordsOf, resultOf } from "../../job/task-records.js";
import { reportPage } from "../../report/report.js";
import type { Difference } from "../../run/difference.js";
import { rankingLines, WORST_FILES } from "../../run/file-ranking.js";
import { FILES, type RunCounts } from "../../run/run-format.js";
import { writeDifference } from "../compare.js";
import { decoderKey } from "../decoder/rounds.js";
import { type JudgeResult, modelOf } from "../judge.js";
import { fileRanking } from "../quote.js";
import { RESOLVED, resolvedKey } from "../resolve.js";
import { JUDGED, judgedKey } from "../shard-findings.js";
import { TOTALLED, totalledKey } from "../total.js";
import { linesIn, merged } from "./merged.js";
import { summaryOf } from "./summary.js";

export interface WriteResult {
  outputs: Record<string, Digest>;
  /** From the tasks that write the report and the difference. */
  counts?: RunCounts;
  difference?: Difference;
}

interface Files extends Omit<WriteResult, "outputs"> {
  files: Record<string, Bytes>;
}

async function* headed(header: Iterable<string>, lines: Bytes): Bytes {
  yield* streamOf(...header);
  yield* lines;
}

async function* typeLines({ store, prefix, job }: Task<CleanJob>): Bytes {
  for (const shard of range(job.shards)) yield* store.read(workKey(prefix, "type-lines", shard));
}

async function modelFiles(task: Task<CleanJob>): Promise<Files> {
  const { store, prefix, job } = task;
  const judged = await recordsOf<JudgeResult>(store, prefix, "judge", job.shards);
  const offsets = [0];
  for (const group of range(GROUPS))
    offsets.push(judged.reduce((sum, { result }) => sum + result.groupSizes[group], offsets[group]));
  const files: Files["files"] = {
    [FILES.model]: streamOf(...packedPieces((await modelOf(task)).stored)),
    [FILES.types]: typeLines(task),
    [FILES.typeOffsets]: streamOf(JSON.stringify(offsets)),
  };
  if (job.decodes && (await resultOf<boolean>(task, "freeze"))) files[FILES.decoder] = store.read(decoderKey(prefix));
  return { files };
}

async function reportFiles(task: Task<CleanJob>): Promise<Files> {
  const { job } = task;
  const { counts, patterns, errors } = await summaryOf(task);
  const ranking = await fileRanking(task, await allSplits(task));
  const corpus = { name: job.corpus, worstFiles: ranking.slice(0, WORST_FILES) };
  const rows = linesIn(merged(task, resolvedKey, RESOLVED.reportRows));
  const files: Files["files"] = {
    [FILES.report]: batched(reportPage({ corpus, method: job.options.method, counts, patterns }, errors, rows)),
    [FILES.patterns]: streamOf(JSON.stringify(patterns)),
  };
  if (ranking.length > 0) files[FILES.ranking] = batched(rankingLines(ranking));
  return { files, counts };
}

const WRITERS: Record<(typeof WRITE_TASKS)[number], (task: Task<CleanJob>) => Files | Promise<Files>> = {
  lexicon: (task) => ({ files: { [FILES.lexicon]: merged(task, totalledKey, TOTALLED.lexicon, "lines") } }),
  findings: (task) => ({ files: { [FILES.findings]: merged(task, resolvedKey, RESOLVED.findings) } }),
  lists: (task) => ({
    files: {
      [FILES.errors]: headed(errorLines([]), merged(task, resolvedKey, RESOLVED.errors)),
      [FILES.corrections]: batched(inBraces(linesIn(merged(task, resolvedKey, RESOLVED.corrections)))),
      [FILES.variants]: headed([VARIANT_HEADER], merged(task, judgedKey, JUDGED.variants)),
    },
  }),
  report: reportFiles,
  model: modelFiles,
  difference: async (task) => ({ files: {}, difference: await writeDifference(task) }),
};

/** Streams some of the run's files from the shards' sorted parts. */
export async function write(task: Task<CleanJob>): Promise<WriteResult> {
  const { files, ...summary } = await WRITERS[WRITE_TASKS[task.index]](task);
  const outputs: Record<string, Digest> = {};
  for (const [name, bytes] of Object.entries(files))
    outputs[name] = await putWithDigest(task.store, resultPrefix(task.prefix) + name, bytes);
  return { outputs, ...summary };
}
