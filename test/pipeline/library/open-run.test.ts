import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { OpenRun, openRun } from "../../../pipeline/library/open-run.js";
import type { Run } from "../../../pipeline/library/run.js";
import { acceptance } from "../../../pipeline/review/decide.js";
import { matching, ReviewList } from "../../../pipeline/review/review-list.js";
import { acceptedErrors } from "../../../pipeline/run/decisions.js";
import { StoredRun } from "../../../pipeline/run/stored-run.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInto, readRun } from "../../support/runs.js";
import { refusal } from "../../support/sources.js";

const scratch = scratchFolder();
const folder = scratch.path("a run");
const corpus = madeUpCorpus({ tokens: 200_000 });
let run: Run;
let typo: string;
let correction: string;

beforeAll(async () => {
  let long = 0;
  const split = (word: string) => (++long % 150 === 0 ? `${word.slice(0, 4)} ${word.slice(4)}` : word);
  await cleanInto(folder, [scratch.write("text.txt", corpus.text.replace(/\w{8,}/g, split)), "--threads", "1"]);
  run = await openRun(pathToFileURL(folder));
  [[typo, correction]] = Object.entries(readRun(folder).corrections);
});

test("gives the manifest, the errors, look-ups and explanations", async () => {
  const { manifest, errors } = readRun(folder);
  expect(run.manifest).toEqual(manifest);
  expect((await run.errors()).map((error) => error.typo)).toEqual([...errors.keys()]);
  const { error } = await run.lookup(typo.toUpperCase());
  expect(error).toMatchObject({ typo, correction, safe: true });
  expect(error).not.toHaveProperty("forms");
  expect((await run.explain(typo)).verdict).toContain(`"${correction}"`);
});

test("suggests a word for a typo that the corpus lacks", async () => {
  const words = [...corpus.counts].filter(([word, count]) => word.length > 7 && count > 40).map(([word]) => word);
  const word = words.find((each) => !corpus.counts.has(each.slice(0, 3) + each.slice(2))) as string;
  expect(await run.lookup(word.slice(0, 3) + word.slice(2))).toMatchObject({
    count: 0,
    error: { correction: word, safe: false },
  });
});

test("edits a text, or the prose of a document, and many at once", async () => {
  const record = (word: string) => `{"id": "${typo}", "body": "é ${word}"}\n`;
  const [applied, corrected, checked, inRecord] = await Promise.all([
    run.apply(`é ${typo}`),
    run.correct(`é ${typo}`),
    run.correct(`é ${typo}`, { check: true }),
    run.apply(record(typo), { format: "jsonl", textField: "body" }),
  ]);
  expect(applied.changes).toMatchObject([{ line: 1, column: 3, offset: 3, original: typo, replacement: correction }]);
  expect([applied.text, corrected.text, checked.text]).toEqual([`é ${correction}`, `é ${correction}`, `é ${typo}`]);
  expect(inRecord.text).toBe(record(correction));
  expect((await run.apply(`<?xml ${typo} <a`)).text).toBe(`<?xml ${correction} <a`);
  expect(await run.correct("")).toEqual({ text: "", changes: [] });
});

test("rejects what is no run, no word or no option with an InputError", async () => {
  await expect(openRun(scratch.root)).rejects.toMatchObject(refusal(/no finished run/));
  await expect(openRun("http://127.0.0.1:9/v1/jobs/1")).rejects.toMatchObject(refusal(/download/));
  await expect(run.lookup(" ")).rejects.toMatchObject(refusal(/not a word/));
  await expect(run.apply(undefined as never)).rejects.toMatchObject(refusal(/text/));
  await expect(run.apply("", { format: "stone" as never })).rejects.toMatchObject(refusal(/format/));
});

test("a word that depends on context is left alone by apply, and weighed in each place by correct", async () => {
  const reviewed = new OpenRun(await StoredRun.open(folder), [{ word: typo, verdict: "context" }]);
  expect((await reviewed.apply(typo)).text).toBe(typo);
  const places = corpus.truth.split("\n").filter((line) => line.includes(` ${correction} `));
  const text = places.slice(0, 30).join("\n").replaceAll(` ${correction} `, ` ${typo} `);
  const changes = (await reviewed.correct(text)).changes.filter(({ original }) => original === typo);
  expect(changes.map(({ replacement }) => replacement)).toContain(correction);
  expect(new Set(changes.map(({ confidence }) => confidence)).size).toBeGreaterThan(1);
});

test("an accepted piece of a split word is still joined, and never replaced", async () => {
  const stored = await StoredRun.open(folder);
  const all = (await ReviewList.of(stored, await stored.findings())).undecided([]);
  const pieces = matching(all, { kind: "split-word", minConfidence: 0.9 });
  expect(pieces.every(({ confidence }) => Number(confidence) >= 0.9)).toBe(true);
  const text = pieces.map(({ examples }) => examples[0].join("")).join("\n");
  const joins = async (by: Run) => (await by.correct(text)).changes.filter(({ kind }) => kind === "split-word");
  expect((await joins(run)).length).toBeGreaterThan(3);

  const decisions = pieces.map((piece) => acceptance(piece.typo, piece));
  expect(acceptedErrors(decisions)).toEqual([]);
  const ofRelease1 = pieces.map(({ typo, correction }) => ({ word: typo, verdict: "accept" as const, correction }));
  for (const reviewed of [new OpenRun(stored, decisions), new OpenRun(stored, ofRelease1)]) {
    expect(await joins(reviewed)).toEqual(await joins(run));
    expect(await reviewed.apply(text)).toEqual(await run.apply(text));
  }
});
