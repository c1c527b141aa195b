import { expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { exhaustivePairs } from "../support/distance.js";
import { scratchFolder } from "../support/files.js";
import { linesOf, listOf } from "../support/runs.js";

const scratch = scratchFolder();
const pairs = async (args: string[], stdin?: string) =>
  linesOf((await cicclOk(["pairs", ...args], { stdin })).stdout).sort();

test("lists what an exhaustive join does, on any number of threads", async () => {
  const { counts, list } = madeUpCorpus({ stems: 6000, tokens: 200_000, typoRate: 0.02 });
  const types = [...counts.keys()];
  const focus = types.filter((word) => (counts.get(word) ?? 0) >= 1500);
  const expected = exhaustivePairs(focus, types, 2);
  expect(types.length).toBeGreaterThan(8192);
  expect(expected.length).toBeGreaterThan(100);
  const args = [scratch.write("list.tsv", list), "--min-focus-count", "1500", "--max-distance", "2", "--threads"];
  expect(await pairs([...args, "1"])).toEqual(expected);
  expect(await pairs([...args, "3"])).toEqual(expected);
});

test("takes types exactly as listed, and sums a repeated one", async () => {
  const list = `${listOf({ café: 3, Café: 1, "cafe\u0301": 1, acfé: 1 })}café\t2\n`;
  expect(await pairs(["-", "--min-focus-count", "5"], list)).toEqual([
    "café\tCafé\t1",
    "café\tacfé\t1",
    "café\tcafe\u0301\t2",
  ]);
});

test("says so when no word is frequent enough", async () => {
  expect(await ciccl(["pairs", "-"], { stdin: "the\t5\nteh\t1\n" })).toMatchObject({
    code: 0,
    stdout: "",
    stderr: expect.stringContaining("Lower --min-focus-count"),
  });
});

test.each(["0", "4", "two"])("refuses the distance %s", async (distance) => {
  expect(await ciccl(["pairs", "-", "--max-distance", distance])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("from 1 to 3"),
  });
});

test("a long list gives the same pairs whether its focus words come first or last", async () => {
  const rows = [...madeUpCorpus({ stems: 20_000 }).counts].sort((a, b) => b[1] - a[1]).map((row) => row.join("\t"));
  expect(rows.length).toBeGreaterThan(20_000);
  const pairsOf = async (list: string[]) =>
    (await cicclOk(["pairs", "-", "--min-focus-count", "50"], { stdin: list.join("\n") })).stdout.split("\n").sort();
  const sorted = await pairsOf(rows);
  expect(sorted.length).toBeGreaterThan(1000);
  expect(await pairsOf(rows.toReversed())).toEqual(sorted);
});
