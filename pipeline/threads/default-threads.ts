import { availableParallelism } from "node:os";

/** Each thread holds its own focus index, so by default a large machine does not use every core. */
export const DEFAULT_THREADS = Math.min(8, availableParallelism());
