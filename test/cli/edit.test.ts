import { existsSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { beforeAll, describe, expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, recordsOf } from "../support/runs.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const cwd = scratch.root;

describe("apply", () => {
  const WRONG = "Goverment\t GOVERMENT, “cfaé”\r\nsee www.goverment.com <a href=becuase>becuase</a>\rend becuase";
  const RIGHT = "Government\t GOVERNMENT, “café”\r\nsee www.goverment.com <a href=becuase>because</a>\rend because";
  const apply = (args: string[], stdin?: string | Buffer) =>
    ciccl(["apply", ...args, "--run", "small"], { cwd, stdin });

  beforeAll(() => cleanInto(scratch.path("small"), ["-", "--method", "paper"], { stdin: SMALL_LIST }));

  test.each([
    ["utf-8", false],
    ["utf-8", true],
    ["utf-16le", true],
    ["windows-1252", false],
  ] as const)(
    "changes only the typos in %s (mark: %s), and its log rebuilds the original",
    async (encoding, addBOM) => {
      const original = iconv.encode(WRONG, encoding, { addBOM });
      const { bytes } = await apply(["-", "--log", "log.jsonl"], original);
      expect(bytes).toEqual(iconv.encode(RIGHT, encoding, { addBOM }));
      let rebuilt = bytes;
      for (const change of recordsOf(scratch.read("log.jsonl")).reverse()) {
        const end = change.outputOffset + iconv.encode(change.replacement, encoding).length;
        rebuilt = Buffer.concat([
          rebuilt.subarray(0, change.outputOffset),
          iconv.encode(change.original, encoding),
          rebuilt.subarray(end),
        ]);
      }
      expect(rebuilt).toEqual(original);
    },
  );

  test("edits only the text field of JSON Lines, and keeps its escapes", async () => {
    const record = (word: string) => `{ "id":1.50, "note":"becuase", "body":"\\u00e9 \\"${word}\\"\\n${word}" }\n`;
    expect((await apply(["-", "--text-field", "body"], record("becuase").repeat(2))).stdout).toBe(
      record("because").repeat(2),
    );
  });

  test("overwrites its input only when asked, and keeps it packed", async () => {
    const path = scratch.write("book.txt.gz", gzipSync(WRONG));
    for (const flags of [
      ["--out", path],
      ["--out", "."],
      ["--log", path],
    ])
      expect(await apply([path, ...flags])).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/would be overwritten/),
      });
    expect(gunzipSync(readFileSync(path)).toString()).toBe(WRONG);
    await apply([path, "--in-place"]);
    expect(gunzipSync(readFileSync(path)).toString()).toBe(RIGHT);
  });

  test("writes nothing of a file that turns out broken", async () => {
    scratch.write("broken.jsonl", '{"text":"becuase"}\n{"text":"becuase"}\n{"text":\n');
    expect((await apply(["broken.jsonl", "--out", "none.jsonl"])).stderr).toMatch(/broken.jsonl:3/);
    expect(existsSync(scratch.path("none.jsonl"))).toBe(false);
  });
});

describe("correct", () => {
  const ENGLISH = "they tried to leave\n".repeat(300) + "so very tired now\n".repeat(100);
  const corpora = [1, 2].map((seed) => madeUpCorpus({ seed, tokens: 300_000 }));
  const correct = async (stdin: string, ...flags: string[]) =>
    (await cicclOk(["correct", "-", "--run", "mixed", ...flags], { cwd, stdin })).stdout;
  const score = async (...flags: string[]) =>
    JSON.parse((await cicclOk(["evaluate", "--run", "mixed", "--json", ...flags], { cwd })).stdout);
  /** A clean line of each language, whose second word is long and frequent. */
  const lines = corpora.map(({ truth, counts }) => {
    const isTelling = (word: string) => word.length >= 8 && (counts.get(word) ?? 0) > 100;
    return truth.split("\n").find((line) => isTelling(line.split(" ")[1] ?? "")) as string;
  });
  const damaged = (line: string, damage: (word: string) => string) => line.replace(/(?<= )\w+/, damage);
  const withStrayLetter = (word: string) => `${word.slice(0, 4)}x${word.slice(4)}`;

  beforeAll(() =>
    cleanInto(
      scratch.path("mixed"),
      [...corpora.map(({ text }) => text), ENGLISH].map((text, i) => scratch.write(`${i}.txt`, text)),
    ),
  );

  test("removes most errors of its own corpus, and of a text with artificial ones", async () => {
    const truth = scratch.write("truth.txt", corpora[0].truth);
    expect((await score("--truth", truth, "--original", "0.txt")).words.removed).toBeGreaterThan(0.8);
    const { words, ter } = await score("--truth", scratch.write("some.txt", corpora[1].truth.slice(0, 100_000)));
    expect(words.before).toBeGreaterThan(0.08);
    expect(ter).toBeLessThan(words.before / 4);
  });

  test("corrects unseen typos in mixed languages, and leaves clean text alone", async () => {
    const clean = lines.join(" ");
    expect(await correct(lines.map((line) => damaged(line, withStrayLetter)).join(" "))).toBe(clean);
    expect(await correct(clean)).toBe(clean);
  });

  test("joins a split word, and splits a run-on", async () => {
    expect(await correct(damaged(lines[0], (word) => `${word.slice(0, 3)}- ${word.slice(3)}`))).toBe(lines[0]);
    expect(await correct(lines[0].replace(" ", ""))).toBe(lines[0]);
  });

  test("--check gives the place and the ranked suggestions", async () => {
    const [first, second] = lines[0].split(" ");
    const [found] = recordsOf(await correct(`\n${damaged(lines[0], withStrayLetter)}`, "--check"));
    expect(found).toMatchObject({ line: 2, column: first.length + 2, original: withStrayLetter(second) });
    expect(found.suggestions[0]).toBe(second);
  });

  test("flags real-word errors, and corrects them only on request", async () => {
    const stdin = "they tired to leave\n";
    expect(recordsOf(await correct(stdin, "--check"))).toMatchObject([
      { original: "tired", kind: "real-word", action: "flag" },
    ]);
    expect(await correct(stdin)).toBe(stdin);
    expect(await correct(stdin, "--real-words")).toBe("they tried to leave\n");
  });
});
