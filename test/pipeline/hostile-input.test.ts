import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ciccl } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";

const scratch = scratchFolder();
const MILLION = 1_000_000;
const listOf = (wordAt: (i: number) => string) =>
  Array.from({ length: MILLION }, (_, i) => `${wordAt(i)}\t${i % 10 === 0 ? 1000 : 1}\n`).join("");

function anagram(number: number) {
  const letters = [..."abcdefghij"];
  let word = "";
  for (let rest = number; letters.length > 0; rest = Math.floor(rest / (letters.length + 1)))
    word += letters.splice(rest % letters.length, 1)[0];
  return word;
}

test.each([
  [
    "a decompression bomb",
    () => Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(1e7, "the cat ")))),
    /times its size/,
  ],
  ["a text of one endless word", () => Buffer.alloc(1e8, "a"), /found no words/],
  [
    "a list whose last line has no end",
    () => "a\t1\nb\t2\n".repeat(100_000) + "c".repeat(1e8),
    /:200001: the line is longer/,
  ],
  ["deep JSON", () => "[".repeat(1e7), /nested deeper/],
  ["a million anagrams", () => listOf(anagram), /within two edits/],
  [
    "a million near-identical words",
    () => listOf((i) => `sameprefix${i.toString(16).padStart(5, "0")}`),
    /within two edits/,
  ],
])("%s is refused within a small heap", async (_what, content, message) => {
  const args = ["clean", scratch.write("input", content()), "--out", scratch.path("run"), "--threads", "1"];
  const { code, stderr } = await ciccl(args, { env: { NODE_OPTIONS: "--max-old-space-size=700" } });
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
});

test("pairs refuses near-identical words, unless few of them are focus words", async () => {
  const rows = Array.from(
    { length: 250_000 },
    (_, i) => `sameprefix${i.toString(16).padStart(5, "0")}\t${i ? 100 : 500}\n`,
  );
  const args = ["pairs", scratch.write("codes.tsv", rows.join("")), "--threads", "1"];
  expect(await ciccl(args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/within two edits/) });
  expect(await ciccl([...args, "--min-focus-count", "500", "--max-distance", "1"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("sameprefix00000\tsameprefix00001\t1\n"),
  });
});

test("a pipe that never ends its line is refused", async () => {
  const { code, stderr } = await ciccl(["clean", "/dev/zero", "--out", scratch.path("run")]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/without a space or a line end/) });
});
