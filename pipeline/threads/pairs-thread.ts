import { PairWriter } from "../../core/anagram/pair-writer.js";
import { onThread } from "./thread-pool.js";

let writer: PairWriter | undefined;

export const pairs = onThread((task: { focus: Uint8Array; types: Uint8Array; maxDistance: number }): Uint8Array => {
  writer ??= new PairWriter(task.focus, task.maxDistance);
  return writer.pairsOf(task.types);
});
