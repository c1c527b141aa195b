import { afterEach, expect, test, vi } from "vitest";
import { shardOf, wordId } from "../../../core/anagram/anagram-key.js";
import { combiningTasks, exchangeOf } from "../../../pipeline/job/exchanges.js";
import { type CleanJob, range } from "../../../pipeline/job/job.js";
import { combine, received, Sender } from "../../../pipeline/stages/exchange.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { scratchFolder } from "../../support/files.js";

const scratch = scratchFolder();
const store = new FolderStore(scratch.root, false);
const WORDS = range(200).map((i) => `word${i}`);
afterEach(() => vi.restoreAllMocks());

const tasksOf = (prefix: string, job: Partial<CleanJob>, count: number) =>
  range(count).map((index) => ({ store, prefix, job: job as CleanJob, index, warn: () => {} }));

test.each([
  { splits: 3, shards: 5, reads: 15 },
  { splits: 41, shards: 37, reads: 41 * 6 + 6 * 37 },
  { splits: 41, shards: 37, reads: 41 * 6 + 6 * 37, kept: "kept/" },
])("each of $shards shards gets its words from $splits senders once, in $reads reads", async ({ reads, ...job }) => {
  const prefix = `${Object.values(job).join("-")}-job/`;
  for (const task of tasksOf(prefix, job, job.splits)) {
    const sender = new Sender(task, "counts");
    sender.addByWord(WORDS, String, (words) => ({ words }));
    await sender.finish();
  }
  const read = vi.spyOn(store, "read");
  for (const task of tasksOf(prefix, job, combiningTasks(exchangeOf(job as CleanJob, "counts"))))
    await combine("counts")(task);
  for (const task of tasksOf(prefix, job, job.shards)) {
    const got: string[] = [];
    for await (const { words } of received<{ words: string[] }>(task, "counts")) got.push(...words);
    const own = WORDS.filter((word) => shardOf(wordId(word), job.shards) === task.index);
    expect(got.sort()).toEqual(own.flatMap((word) => Array(job.splits).fill(word)).sort());
  }
  expect(read).toHaveBeenCalledTimes(reads);
});

test("what a sender wrote out when its memory filled arrives too", async () => {
  const [task] = tasksOf("full/", { splits: 1, shards: 1 }, 1);
  const sender = new Sender(task, "counts");
  for (const size of [65 << 20, 8]) {
    sender.add(0, { bytes: new Uint8Array(size) });
    await sender.spillIfFull();
  }
  await sender.finish();
  const sizes: number[] = [];
  for await (const { bytes } of received<{ bytes: Uint8Array }>(task, "counts")) sizes.push(bytes.length);
  expect([sender.spills, ...sizes]).toEqual([1, 8, 65 << 20]);
});
