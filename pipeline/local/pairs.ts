import { WordLines } from "../../core/collections/word-lines.js";
import { InputError } from "../../core/input-error.js";
import { Crowding } from "../../core/lexicon/crowding.js";
import { LIMITS } from "../../core/limits.js";
import type { Warn } from "../../formats/bytes.js";
import { readList } from "../../formats/list/read-list.js";
import { inOrder } from "../in-order.js";
import { openInput } from "../job/inputs.js";
import type { ReadingOptions } from "../options.js";
import type * as PairsThread from "../threads/pairs-thread.js";
import { ThreadPool } from "../threads/thread-pool.js";
import { LocalInputs } from "./local-inputs.js";

export interface PairsOptions extends ReadingOptions {
  minFocusCount: number;
  maxDistance: number;
  threads: number;
}

const TYPES_PER_TASK = 8192;
/** Fewer focus words keep the pairs of any list within bounds, and the check would cost more than their index. */
const MANY_FOCUS_WORDS = LIMITS.crowdedTypes / 4;

function readTypes(paths: string[], options: ReadingOptions, warn: Warn): Promise<WordLines> {
  return LocalInputs.with(async (local) => {
    const types = new WordLines();
    for (const input of await local.readable(paths, options, warn))
      await readList(await openInput(input, "", options.encoding, warn), options, types, warn);
    return types;
  });
}

function refuseIfCrowded(types: WordLines, minFocusCount: number, name: string): void {
  let focusWords = 0;
  for (let type = 0; type < types.size; type++) focusWords += +(types.counts[type] >= minFocusCount);
  if (focusWords <= MANY_FOCUS_WORDS) return;
  const crowding = new Crowding(types.size);
  const decoder = new TextDecoder();
  for (let first = 0; first < types.size; first += TYPES_PER_TASK)
    for (const word of decoder.decode(types.slice(first, first + TYPES_PER_TASK)).split("\n")) crowding.add(word);
  crowding.refuseIfCrowded(name);
}

/** In shared memory, so that no task has to copy it. */
function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

/** Every pair of a focus word and another type near it. Types are taken exactly as listed. */
export async function* listPairs(paths: string[], options: PairsOptions, warn: Warn): AsyncGenerator<Uint8Array> {
  const { minFocusCount, maxDistance, threads } = options;
  // The threads start while the list is read.
  const pool = new ThreadPool<typeof PairsThread>("pipeline/threads/pairs-thread.js", threads, 3);
  try {
    const types = await readTypes(paths, options, warn);
    if (types.size === 0)
      throw new InputError(`${paths[0]}: the list has no words. Give a list of words with their counts.`);
    refuseIfCrowded(types, minFocusCount, paths[0]);
    const focus = shared(types.seenAtLeast(minFocusCount));
    if (focus.length === 0) return warn(`no word is seen ${minFocusCount} times or more. Lower --min-focus-count.`);
    const tasks = Array(Math.ceil(types.size / TYPES_PER_TASK)).keys();
    yield* inOrder(tasks, 4 * threads, (task) =>
      pool.run("pairs", { focus, types: types.slice(task * TYPES_PER_TASK, (task + 1) * TYPES_PER_TASK), maxDistance }),
    );
  } finally {
    await pool.close();
  }
}
