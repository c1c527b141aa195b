import { PairWriter } from "../../core/anagram/pair-writer.js";
import { onThread } from "./thread-pool.js";

let writer: PairWriter | undefined;

/** Words travel as one string, which is far cheaper to clone than an array of them. */
export const pairs = onThread((task: { focus: SharedArrayBuffer; types: string; maxDistance: number }): Uint8Array => {
  writer ??= new PairWriter(Buffer.from(task.focus).toString().split("\n"), task.maxDistance);
  return writer.pairsOf(task.types.split("\n")).slice();
});
