import { codeOf, isInputError, messageOf } from "../core/input-error.js";

const ADVICE = new Map([
  ["ENOSPC", "the disk is full. Free some space and run it again: finished work is kept"],
  ["EDQUOT", "the disk quota is used up. Free some space and run it again: finished work is kept"],
  [
    "EFBIG",
    "a file grew past the size that the system allows. Raise that limit and run it again: finished work is kept",
  ],
  ["EACCES", "permission was denied. Check who may read and write there"],
  ["EROFS", "the disk is read-only. Write somewhere else"],
  ["ECONNREFUSED", "a server refused the connection. Check that it runs, and its address"],
  [
    "ERR_WORKER_OUT_OF_MEMORY",
    "a task ran out of memory. Use more --shards, or allow more with NODE_OPTIONS=--max-old-space-size=MB",
  ],
]);

/** What went wrong and what to do about it, in the user's terms. */
export function describeFailure(error: unknown): string {
  if (isInputError(error)) return error.message;
  const advice = ADVICE.get(codeOf(error) ?? "");
  return advice ? `${advice} (${messageOf(error)}).` : messageOf(error);
}
