import { GROUPS } from "../../core/anagram/anagram-key.js";
import type { Thresholds } from "../../core/correct/corrector.js";
import { resolveChains } from "../../core/judge/chains.js";
import { commonestConfusions } from "../../core/judge/confusions.js";
import { sizeOf } from "../../core/lexicon/histogram.js";
import { type Bytes, batched, streamOf } from "../../formats/bytes.js";
import { type Rows, readCountedWords } from "../../formats/counted-words.js";
import { totalFormats } from "../../formats/documents/document-format.js";
import { variantLines } from "../../formats/variant-list.js";
import { type Digest, putJson, putWithDigest, readInRanges } from "../../storage/objects.js";
import { type CleanJob, range, resultPrefix, type Task, workKey } from "../job/job.js";
import { decoderStages } from "../job/plan.js";
import { recordsOf, type TaskRecord } from "../job/task-records.js";
import { rankingLines, WORST_FILES } from "../report/file-ranking.js";
import { corpusName } from "../run/corpus.js";
import { errorCounts, findingFiles, safeOf } from "../run/finding-files.js";
import { addMoves, afterMoves } from "../run/lexicon.js";
import {
  FILES,
  FORMAT_VERSION,
  type Manifest,
  type RunCounts,
  type RunPatterns,
  type StoredFinding,
} from "../run/run-format.js";
import type { CountResult } from "./count.js";
import { decoderKey } from "./decoder/rounds.js";
import { allFindings, allVariants, type JudgeResult } from "./judge.js";
import type { MergeResult } from "./merge.js";
import type { ProfileResult } from "./profile.js";
import { allQuotes, fileRanking, type QuoteResult } from "./quote.js";

const MERGE_RANGE = 32 << 10;
const MOST_WARNINGS = 100;

const sum = <Item>(items: Item[], amount: (item: Item) => number): number =>
  items.reduce((total, item) => total + amount(item), 0);

interface Records {
  count: TaskRecord<CountResult>[];
  merge: TaskRecord<MergeResult>[];
  profile: TaskRecord<ProfileResult>[];
  judge: TaskRecord<JudgeResult>[];
  quote: TaskRecord<QuoteResult>[];
  tune: TaskRecord<Thresholds>[];
  freeze?: TaskRecord<boolean>[];
}

async function earlierRecords({ store, prefix, job }: Task<CleanJob>): Promise<Records> {
  const decoding: Record<string, TaskRecord[]> = {};
  for (const { name, tasks } of decoderStages(job)) decoding[name] = await recordsOf(store, prefix, name, tasks);
  return {
    count: await recordsOf(store, prefix, "count", job.splits.length),
    merge: await recordsOf(store, prefix, "merge", job.shards),
    profile: await recordsOf(store, prefix, "profile", 1),
    judge: await recordsOf(store, prefix, "judge", job.shards),
    quote: await recordsOf(store, prefix, "quote", job.splits.length),
    tune: await recordsOf(store, prefix, "tune", 1),
    ...decoding,
  };
}

function countsOf(records: Records, findings: StoredFinding[]): RunCounts {
  return {
    tokens: sum(records.merge, ({ result }) => result.tokens),
    forms: sum(records.merge, ({ result }) => result.forms),
    types: sizeOf(records.profile[0].result.counts),
    ...errorCounts(findings),
  };
}

function groupOffsets(judged: Records["judge"]): number[] {
  const offsets = [0];
  for (const group of range(GROUPS))
    offsets.push(offsets[group] + sum(judged, ({ result }) => result.groupSizes[group]));
  return offsets;
}

function manifestOf(
  job: CleanJob,
  records: Records,
  parts: Pick<Manifest, "outputs" | "counts">,
  seconds: number,
): Manifest {
  const hashes = new Map(records.count.flatMap(({ result }) => result.hashes));
  const stages: [string, TaskRecord[]][] = [
    ...Object.entries(records),
    ["publish", [{ seconds, warnings: [], result: null }]],
  ];
  const warnings = [...new Set(stages.flatMap(([, tasks]) => tasks.flatMap((task) => task.warnings)))];
  if (warnings.length > MOST_WARNINGS)
    warnings.push(`and ${warnings.splice(MOST_WARNINGS / 2, warnings.length - MOST_WARNINGS).length} more warnings.`);
  return {
    tool: "ciccl",
    formatVersion: FORMAT_VERSION,
    corpus: corpusName(job.inputs),
    texts: new Set(records.count.flatMap(({ result }) => result.texts.map(({ input }) => input))).size,
    formats: totalFormats(records.count.map(({ result }) => result.formats)),
    options: job.options,
    inputs: job.inputs.map(({ name, role, size }, input) => ({
      name,
      role,
      bytes: size,
      sha256: hashes.get(input) ?? "",
    })),
    ...parts,
    stages: stages.map(([name, tasks]) => ({
      name,
      tasks: tasks.length,
      seconds: Number(sum(tasks, (task) => task.seconds).toFixed(3)),
    })),
    warnings,
  };
}

export async function publish(task: Task<CleanJob>): Promise<null> {
  const started = performance.now();
  const { store, prefix, job } = task;
  const records = await earlierRecords(task);
  const { examples } = await allQuotes(task);
  const findings = resolveChains(await allFindings(task));
  for (const finding of findings) {
    finding.examples = examples.get(finding.typo) ?? [];
    if (job.options.method !== "learned") finding.confidence = null;
  }
  const counts = countsOf(records, findings);
  const patterns: RunPatterns = {
    confusions: commonestConfusions(findings),
    ...records.profile[0].result,
    thresholds: records.tune[0].result,
  };

  const shardForms = (): Rows[] =>
    range(job.shards).map((shard) =>
      readCountedWords(readInRanges(store, workKey(prefix, "forms", shard), MERGE_RANGE)),
    );
  async function* typeLines(): Bytes {
    for (const shard of range(job.shards)) yield* store.read(workKey(prefix, "type-lines", shard));
  }
  const lexicon = (): Rows => afterMoves(shardForms, addMoves(new Map(), safeOf(findings)));
  const ranking = fileRanking(job, records.quote);
  const corpus = { name: corpusName(job.inputs), worstFiles: ranking.slice(0, WORST_FILES) };
  const variants = await allVariants(task);
  const files = findingFiles(findings, { corpus, method: job.options.method, counts, patterns }, lexicon)
    .set(FILES.variants, () => batched(variantLines(variants)))
    .set(FILES.patterns, () => streamOf(JSON.stringify(patterns)))
    .set(FILES.model, () => store.read(workKey(prefix, "model")))
    .set(FILES.types, typeLines)
    .set(FILES.typeOffsets, () => streamOf(JSON.stringify(groupOffsets(records.judge))));
  if (ranking.length > 0) files.set(FILES.ranking, () => batched(rankingLines(ranking)));
  if (records.freeze?.[0].result) files.set(FILES.decoder, () => store.read(decoderKey(prefix)));
  const outputs: Record<string, Digest> = {};
  for (const [name, body] of files) outputs[name] = await putWithDigest(store, resultPrefix(prefix) + name, body());
  const manifest = manifestOf(job, records, { outputs, counts }, (performance.now() - started) / 1000);
  await putJson(store, resultPrefix(prefix) + FILES.manifest, manifest);
  return null;
}
