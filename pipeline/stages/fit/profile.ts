import { InputError } from "../../../core/input-error.js";
import { type Census, isEmptyColumn, sumCensuses } from "../../../core/lexicon/census.js";
import { type Histogram, sumHistograms } from "../../../core/lexicon/histogram.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { inOrder } from "../../in-order.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { recordsOf } from "../../job/task-records.js";
import type { CountResult } from "../count.js";

export interface ProfileResult {
  /** How many types have each count. */
  counts: Histogram;
}

/** What every shard must know of the whole list to select its part of the vocabulary. */
interface Profile {
  census: Census;
  /** Typos that the user supplied, with their corrections. */
  known: [string, string[]][];
}

const READS_AT_ONCE = 8;
/** The sum so far is much larger than a shard's census, and is not worth going through for each. */
const SUMMED_AT_ONCE = 64;

export const profileOf = ({ store, prefix }: Task<CleanJob>): Promise<Profile> =>
  getPacked(store, workKey(prefix, "profile"));

/** A later file overrules an earlier one. */
async function knownErrors({ store, prefix, job }: Task<CleanJob>): Promise<Profile["known"]> {
  const counted = await recordsOf<CountResult>(store, prefix, "count", job.splits);
  const all = counted.flatMap(({ result }) => result.pieces.flatMap(({ known = [] }) => known));
  return [...new Map(all.map(({ typo, corrections }) => [typo, corrections]))];
}

export async function profile(task: Task<CleanJob>): Promise<ProfileResult> {
  const { store, prefix, job } = task;
  const censusOf = (shard: number): Promise<Census> => getPacked(store, workKey(prefix, "census", shard));
  let parts: Census[] = [];
  for await (const part of inOrder(range(job.shards), READS_AT_ONCE, censusOf))
    if (parts.push(part) > SUMMED_AT_ONCE) parts = [sumCensuses(parts)];
  const census = sumCensuses(parts);
  if (isEmptyColumn(census.counts)) {
    throw new InputError(
      `${job.firstInput}: found no words to count. Give a frequency list, or text in a script that spaces its words.`,
    );
  }
  await putPacked(store, workKey(prefix, "profile"), { census, known: await knownErrors(task) } satisfies Profile);
  return { counts: sumHistograms(census.counts) };
}
