import { roughlyAlphabetical, WordReader } from "../../core/collections/word-list.js";
import type { Variant } from "../../core/judge/judge.js";
import type { Forms } from "../../core/lexicon/type-sums.js";
import { TypeReader, type TypeTable } from "../../core/lexicon/type-table.js";
import { streamOf } from "../../formats/bytes.js";
import { getPacked } from "../../storage/objects.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import { Recent } from "../recent.js";
import { type Judges, judgesFor, type StoredModel } from "../run/model.js";
import type { StoredFinding } from "../run/run-format.js";
import { groupBlocks } from "../run/type-file.js";
import { fittedModelOf } from "./fit/fit.js";
import { forgetFit } from "./fit/steps.js";
import { putJudged } from "./shard-findings.js";

export interface JudgeResult {
  /** The bytes of each group in this shard's part of types.tsv. */
  groupSizes: number[];
  errorTokens: number;
}

/** Two, so that a small job passing through does not cost a large one its model. */
const models = new Recent<{ stored: StoredModel; judges: Judges }>(2);

/** Kept on the thread, so that the model is loaded once a job and not once a shard. */
export function modelOf(task: Task<CleanJob>): Promise<{ stored: StoredModel; judges: Judges }> {
  return models.get(task.store.location + task.prefix, async () => {
    const stored = await fittedModelOf(task);
    return { stored, judges: await judgesFor(stored) };
  });
}

export const judgesOf = async (task: Task<CleanJob>): Promise<Judges> => (await modelOf(task)).judges;

export async function judge(task: Task<CleanJob>): Promise<JudgeResult> {
  const { store, prefix, index: shard } = task;
  forgetFit(task);
  const { judge: method } = await judgesOf(task);
  const table = await getPacked<TypeTable>(store, workKey(prefix, "types", shard));
  const types = new TypeReader(table);
  const findings = new Map<number, StoredFinding>();
  const variants: Variant[] = [];
  const addVariant = (variant: Variant): number => variants.push(variant);
  // Alphabetical neighbours look up much the same things, which then stay in the cache.
  roughlyAlphabetical(table).forEach((row) => {
    const finding = table.counts[row] > 0 && method.judge(types.typeAt(row), addVariant);
    if (finding) findings.set(row, Object.assign(finding, { forms: [], examples: [] }));
  });
  const forms = await getPacked<Forms>(store, workKey(prefix, "forms", shard));
  const written = new WordReader(forms);
  forms.rows.forEach((row, place) => {
    findings.get(row)?.forms.push([written.wordAt(place), forms.counts[place]]);
  });
  const blocks = groupBlocks(table);
  await store.put(workKey(prefix, "type-lines", shard), streamOf(Buffer.concat(blocks)));
  await putJudged(task, [...findings.values()], variants);
  const errorTokens = [...findings.values()].reduce((sum, { typoCount }) => sum + typoCount, 0);
  return { groupSizes: blocks.map((block) => block.length), errorTokens };
}
