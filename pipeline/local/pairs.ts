import { WordTally } from "../../core/collections/word-tally.js";
import { InputError } from "../../core/input-error.js";
import type { Warn } from "../../formats/bytes.js";
import { readList } from "../../formats/list/read-list.js";
import { openInput } from "../job/inputs.js";
import type { ReadingOptions } from "../options.js";
import type * as PairsThread from "../threads/pairs-thread.js";
import { inOrder, ThreadPool } from "../threads/thread-pool.js";
import { LocalInputs } from "./local-inputs.js";

export interface PairsOptions extends ReadingOptions {
  minFocusCount: number;
  maxDistance: number;
  threads: number;
}

const TYPES_PER_TASK = 8192;

function readTypes(paths: string[], options: ReadingOptions, warn: Warn): Promise<WordTally> {
  return LocalInputs.with(async (local) => {
    const tally = new WordTally();
    for (const input of await local.find(paths)) {
      await readList(
        await openInput(input, "", options.encoding, warn),
        options,
        (word, count) => tally.add(word, count),
        warn,
      );
    }
    if (tally.words.length === 0)
      throw new InputError(`${paths[0]}: the list has no words. Give a list of words with their counts.`);
    return tally;
  });
}

/** Every pair of a focus word and another type near it. Types are taken exactly as listed. */
export async function* listPairs(paths: string[], options: PairsOptions, warn: Warn): AsyncGenerator<Uint8Array> {
  // The threads start while the list is read.
  const pool = new ThreadPool<typeof PairsThread>(
    new URL("../threads/pairs-thread.js", import.meta.url),
    options.threads,
  );
  try {
    const { words: types, counts } = await readTypes(paths, options, warn);
    const focusWords = types.filter((_, id) => counts[id] >= options.minFocusCount);
    if (focusWords.length === 0)
      return warn(`no word is seen ${options.minFocusCount} times or more. Lower --min-focus-count.`);
    const text = focusWords.join("\n");
    const focus = new SharedArrayBuffer(Buffer.byteLength(text));
    Buffer.from(focus).write(text);
    const starts = Array.from({ length: Math.ceil(types.length / TYPES_PER_TASK) }, (_, task) => task * TYPES_PER_TASK);
    yield* inOrder(starts, 4 * options.threads, (start) =>
      pool.run("pairs", {
        focus,
        types: types.slice(start, start + TYPES_PER_TASK).join("\n"),
        maxDistance: options.maxDistance,
      }),
    );
  } finally {
    await pool.close();
  }
}
