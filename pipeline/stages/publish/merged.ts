import type { Bytes } from "../../../formats/bytes.js";
import { mergeSortedLines } from "../../../formats/sorted-lines.js";
import { getPart, Parts } from "../../../storage/parts.js";
import { allInOrder, inOrder } from "../../in-order.js";
import { type CleanJob, range, type Task } from "../../job/job.js";

export type ShardKey = (prefix: string, shard: number) => string;

/** The shards share this, and each holds two of its ranges. */
const RANGES_BYTES = 64 << 20;
const LARGEST_RANGE = 4 << 20;
const READS_AT_ONCE = 16;

/** One part of every shard's object, as one sorted list. */
export async function* merged(
  { store, prefix, job }: Task<CleanJob>,
  keyOf: ShardKey,
  part: number,
  wanted: "lines" | "texts" = "texts",
): Bytes {
  const objects = await allInOrder(range(job.shards), READS_AT_ONCE, (shard) =>
    Parts.open(store, keyOf(prefix, shard)),
  );
  const rangeBytes = Math.min(LARGEST_RANGE, Math.floor(RANGES_BYTES / job.shards));
  yield* mergeSortedLines(
    objects.map((object) => object.stream(part, rangeBytes)),
    wanted,
  );
}

export function partOfEach(
  { store, prefix, job }: Task<CleanJob>,
  keyOf: ShardKey,
  part: number,
): AsyncIterable<Buffer> {
  return inOrder(range(job.shards), READS_AT_ONCE, (shard) => getPart(store, keyOf(prefix, shard), part));
}

export async function* linesIn(chunks: Bytes): AsyncGenerator<string[]> {
  for await (const chunk of chunks) yield chunk.toString("utf8", 0, chunk.length - 1).split("\n");
}
