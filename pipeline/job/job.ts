import type { Warn } from "../../formats/bytes.js";
import { formatOf } from "../../formats/input-format.js";
import type { ObjectStore } from "../../storage/object-store.js";
import type { CleanOptions } from "../options.js";
import { mayHaveText } from "./has-text.js";
import type { Input } from "./inputs.js";
import { judgeFolders } from "./judge-folders.js";
import type { ReadableInputs } from "./readable-inputs.js";
import { type Split, surveyInputs } from "./splits.js";

/** All that a task needs to know of its job. It lies in the store, so a queue only carries its address. */
export interface CleanJob {
  type: "clean";
  options: CleanOptions;
  inputs: Input[];
  splits: Split[];
  shards: number;
  /** Whether the stages in which the decoder learns are planned. */
  decodes?: boolean;
  /** What the user is told of files that were passed over. */
  notes?: string[];
  /** Asks for the difference from the run under this prefix; null stands for no earlier run. */
  compareWith?: string | null;
}

/** Where a job lies: its intermediate objects go under `work/`, and its results under `result/`. */
export interface JobAddress {
  location: string;
  prefix: string;
}

export interface Task<Job> {
  store: ObjectStore;
  prefix: string;
  job: Job;
  /** The split or shard to work on. */
  index: number;
  warn: Warn;
}

export const workKey = (prefix: string, ...steps: (string | number)[]): string => `${prefix}work/${steps.join("/")}`;
export const resultPrefix = (prefix: string): string => `${prefix}result/`;

export async function planClean(readable: ReadableInputs, options: CleanOptions, home: string): Promise<CleanJob> {
  const inputs = await judgeFolders(readable.inputs, home, options);
  const { splits, shards } = await surveyInputs(inputs, home, options.encoding, (source) => formatOf(source, options));
  const decodes = options.method === "learned" && (await mayHaveText(inputs, home, options));
  return { type: "clean", decodes, options, inputs, splits, shards: options.shards ?? shards, notes: readable.notes };
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
