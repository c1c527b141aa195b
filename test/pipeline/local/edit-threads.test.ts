import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { decode } from "../../../formats/decode.js";
import { findInputs } from "../../../pipeline/job/inputs.js";
import { repaysSecondPass, threadsFor } from "../../../pipeline/local/edit-threads.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { ciccl, cicclOk } from "../../support/cli.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { filesIn, linesOf } from "../../support/runs.js";
import { startServer } from "../../support/services.js";

const scratch = scratchFolder();
const cwd = scratch.root;
const { text, typos } = madeUpCorpus({ stems: 1000, tokens: 40_000, typoRate: 0.003 });
const repeated = (some: string, megabytes: number) => some.repeat(Math.ceil((megabytes * 2 ** 20) / some.length));
const records = linesOf(text)
  .map((line) => `${JSON.stringify({ text: line })}\n`)
  .join("");
const [[typo]] = typos;
const clean = ["clean", "corpus.txt", "--known-errors", "known.tsv", "--method", "paper"];

beforeAll(async () => {
  scratch.write("corpus.txt", text);
  scratch.write("known.tsv", `${typo}\tcafé\n`);
  scratch.write("in/empty.txt", "");
  scratch.write("in/large.txt", repeated(text, 4.1));
  scratch.write("in/records.jsonl.gz", gzipSync(repeated(records, 1.3)));
  // Writing "café" settles this file as UTF-8, whereas a reader that only looks ahead takes it for Latin-1.
  scratch.write("in/unsettled.txt", Buffer.from(`${repeated(text, 2.1)}Voilà ${typo}.\n${text}`, "latin1"));
  await cicclOk([...clean, "--out", "run"], { cwd });
  await cicclOk(["apply", "in", "--run", "run", "--out", "one", "--log", "one.log", "--threads", "1"], { cwd });
});

test("files come out the same on any number of threads, and so does their log", async () => {
  const inputs = await findInputs(new FolderStore(cwd), "in", "in", "input");
  expect([threadsFor(inputs, "apply", 3), threadsFor(inputs.slice(0, 1), "apply", 3)]).toEqual([3, 1]);
  await cicclOk(["apply", "in", "--run", "run", "--out", "three", "--log", "three.log", "--threads", "3"], { cwd });
  expect(linesOf(scratch.read("one.log")).length).toBeGreaterThan(500);
  expect(scratch.read("three.log") === scratch.read("one.log")).toBe(true);
  const [one, three] = ["one", "three"].map((out) => filesIn(scratch.path(out)));
  expect(Object.keys(one).filter((name) => one[name] !== three[name])).toEqual([]);
});

test("so does a text that is corrected in context", async () => {
  scratch.write("long.txt", repeated(text, 1.2));
  await cicclOk(["clean", "corpus.txt", "--out", "learned"], { cwd });
  expect(threadsFor(await findInputs(new FolderStore(cwd), "long.txt", "long.txt", "input"), "correct", 2)).toBe(2);
  const correct = (threads: string) =>
    cicclOk(["correct", "long.txt", "--run", "learned", "--threads", threads], { cwd });
  const [one, two] = [await correct("1"), await correct("2")];
  expect([one.stdout === scratch.read("long.txt"), one.stdout === two.stdout]).toEqual([false, true]);
});

test.each([
  ["apply", "a.txt", text, true],
  ["apply", "a.jsonl", records, true],
  ["apply", "a.xml", `<TEI><text><p>${text}</p></text></TEI>`, false],
  ["correct", "a.xml", `<TEI><text><p>${text}</p></text></TEI>`, true],
])("whether %s of %s is worth parsing twice", async (type, name, content, expected) => {
  const open = () => decode({ name, bytes: Readable.from([Buffer.from(content)]) }, undefined, () => {});
  expect(await repaysSecondPass({ editing: { type }, reading: {} }, open)).toBe(expected);
});

test("a pipe does too, and its faults are named as on one thread", async () => {
  const args = ["apply", "-", "--run", "run", "--threads", "2"];
  const { bytes } = await cicclOk(args, { cwd, stdin: readFileSync(scratch.path("in/unsettled.txt")) });
  expect(bytes.equals(readFileSync(scratch.path("one/unsettled.txt")))).toBe(true);
  const good = repeated(records, 1.3);
  const { code, stderr } = await ciccl(args, { cwd, stdin: `${good}{"text": "cut\n` });
  expect([code, stderr]).toEqual([2, expect.stringContaining(`stdin:${linesOf(good).length + 1}: `)]);
});

test("a job cuts a large file into tasks, and gives the same bytes", async () => {
  const server = await startServer({ CICCL_STORE: scratch.path("store") }, ["--threads", "2"]);
  for (const name of ["corpus.txt", "known.tsv", "in/large.txt"]) await server.upload(name, scratch.read(name));
  const job = await server.submit({ inputs: ["corpus.txt"], knownErrors: ["known.tsv"], options: { method: "paper" } });
  await server.ended(job);
  const edit = await server.ended(await server.submit({ type: "apply", inputs: ["in/large.txt"], run: { job } }));
  expect(edit.stages).toContainEqual({ name: "scan", done: 2, tasks: 2 });
  const result = filesIn(scratch.path("store/jobs", edit.id, "1/result"));
  expect(result["text/in/large.txt"] === filesIn(scratch.path("one"))["large.txt"]).toBe(true);
});
