/// <reference types="node" preserve="true" />
import type * as z from "zod";
import { InputError } from "./core/input-error.js";
import type { LookedUp, WordError } from "./pipeline/library/look-up.js";
import { openRun } from "./pipeline/library/open-run.js";
import type { EditedText, Run } from "./pipeline/library/run.js";
import { cleanLocally } from "./pipeline/local/clean.js";
import { cleanOptions, parseOptions } from "./pipeline/options.js";
import { SIDE_ROLES } from "./pipeline/roles.js";
import type { Explanation } from "./pipeline/run/explain.js";
import type { Manifest } from "./pipeline/run/run-format.js";
import { DEFAULT_THREADS } from "./pipeline/threads/default-threads.js";
import type { Progress } from "./pipeline/threads/thread-executor.js";

export type { EditedText, Explanation, LookedUp, Manifest, Progress, Run, WordError };
export { InputError, openRun };

/** The flags of `ciccl clean`, in camel case. Every path may be a file, a folder or an s3:// URL. */
export interface CleanRequest extends z.input<typeof cleanOptions> {
  inputs: string[];
  out: string;
  background?: string[];
  foreign?: string[];
  keep?: string[];
  knownErrors?: string[];
  dictionary?: string[];
  corrected?: string[];
  threads?: number;
  onProgress?: (progress: Progress) => void;
}

/** Runs a clean-up on this machine. Rejects with an InputError for wrong options or unusable input. */
export async function clean(request: CleanRequest): Promise<Manifest> {
  const { inputs, out, threads = DEFAULT_THREADS, onProgress, ...others } = request;
  if (!Array.isArray(inputs) || inputs.length === 0 || !out)
    throw new InputError("clean() needs `inputs`, an array of paths, and `out`, a folder.");
  if (!Number.isInteger(threads) || threads < 1) throw new InputError("threads: expected a whole number of 1 or more.");
  const sideLists = Object.fromEntries(SIDE_ROLES.map((role) => [role, request[role]]));
  const options = Object.fromEntries(Object.entries(others).filter(([name]) => !Object.hasOwn(sideLists, name)));
  return cleanLocally({ ...sideLists, inputs, out, threads, onProgress, options: parseOptions(cleanOptions, options) });
}
