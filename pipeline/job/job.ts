import type { Warn } from "../../formats/bytes.js";
import type { ObjectStore } from "../../storage/object-store.js";
import type { CleanOptions } from "../options.js";
import type { Input } from "./inputs.js";

/**
 * What every task needs to know of its job. It lies in the store, so a queue only carries its address. The inputs lie
 * beside it, where a task reads only its own.
 */
export interface CleanJob {
  type: "clean";
  options: CleanOptions;
  /** What messages call the input, and what the report calls it. */
  firstInput: string;
  corpus: string;
  splits: number;
  shards: number;
  mayHaveText: boolean;
  hasBackground: boolean;
  dictionaries: Input[];
  corrected: Input[];
  /** Whether the stages in which the decoder learns are planned. */
  decodes: boolean;
  /** What the user is told of files that were passed over. */
  notes: string[];
  /** Asks for the difference from the run under this prefix; null stands for no earlier run. */
  compareWith?: string | null;
  /** How many tasks read that run's errors. */
  recalls: number;
  /** The prefix under which counts and quotes are kept from one build to the next. */
  kept?: string;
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

/** Raise it when stages or their objects change. A job that another layout began then starts afresh. */
export const WORK_LAYOUT = 2;

export const workPrefix = (prefix: string): string => `${prefix}work/`;
export const workKey = (prefix: string, ...steps: (string | number)[]): string =>
  `${workPrefix(prefix)}${WORK_LAYOUT}/${steps.join("/")}`;
export const resultPrefix = (prefix: string): string => `${prefix}result/`;

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
