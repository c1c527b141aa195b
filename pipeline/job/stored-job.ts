import type { ObjectStore } from "../../storage/object-store.js";
import { putJson } from "../../storage/objects.js";
import { getPart, joinParts, Parts } from "../../storage/parts.js";
import type { EditJob } from "./edit-job.js";
import type { Input } from "./inputs.js";
import { type CleanJob, type Task, workKey } from "./job.js";
import type { Job } from "./plan.js";
import type { Part } from "./splits.js";

export interface SplitPiece {
  input: Input;
  /** The input's place among the job's. */
  place: number;
  part?: Part;
}

/** What one task counts, and later quotes from. */
export interface StoredSplit {
  pieces: SplitPiece[];
  /** Where its counts and quotes are kept, if they are. */
  keptAt?: string;
}

export interface PlannedJob<Kind extends Job = Job> {
  job: Kind;
  /** A clean-up's splits, or the groups of files to edit. */
  shares: StoredSplit[] | Input[][];
}

export const jobKey = (prefix: string): string => workKey(prefix, "job.json");
const sharesKey = (prefix: string): string => workKey(prefix, "inputs");

export async function putJob(store: ObjectStore, prefix: string, { job, shares }: PlannedJob): Promise<void> {
  await store.put(sharesKey(prefix), joinParts(shares.map((share) => Buffer.from(JSON.stringify(share)))));
  await putJson(store, jobKey(prefix), job);
}

async function shareOf<Share>({ store, prefix }: Task<Job>, index: number): Promise<Share> {
  return JSON.parse((await getPart(store, sharesKey(prefix), index)).toString());
}

export const splitOf = (task: Task<CleanJob>): Promise<StoredSplit> => shareOf(task, task.index);
export const groupOf = (task: Task<EditJob>, group = task.index): Promise<Input[]> => shareOf(task, group);

/** For the tasks that list every input. */
export async function allSplits({ store, prefix }: Task<CleanJob>): Promise<StoredSplit[]> {
  const shares = await Parts.open(store, sharesKey(prefix));
  return (await shares.read(0, shares.count)).map((share) => JSON.parse(share.toString()));
}

export function inputsOf(splits: StoredSplit[]): Input[] {
  const inputs: Input[] = [];
  for (const { pieces } of splits) for (const { place, input } of pieces) inputs[place] = input;
  return inputs;
}
