import { beforeAll, expect, test } from "vitest";
import { cicclOk } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, listOf, type readRun } from "../support/runs.js";

const scratch = scratchFolder();
const { list, text, typos, counts } = madeUpCorpus();
const listFile = scratch.write("list.tsv", list);
let run: ReturnType<typeof readRun>;

beforeAll(async () => {
  run = await cleanInto(scratch.path("list"), [listFile]);
});

function expectAccurate({ errors, corrections }: typeof run) {
  const detected = [...errors.keys()].filter((word) => typos.has(word)).length;
  const safe = Object.entries(corrections);
  const right = safe.filter(([typo, correction]) => typos.get(typo) === correction).length;
  expect((2 * detected) / (errors.size + typos.size), "detection F1").toBeGreaterThan(0.97);
  expect(right / safe.length, "correction precision").toBeGreaterThan(0.99);
  expect(right / typos.size, "correction recall").toBeGreaterThan(0.8);
}

test("finds the slips in a list of a language that it has never seen", () => expectAccurate(run));

test("finds them in that language's text", async () => {
  expectAccurate(await cleanInto(scratch.path("text"), [scratch.write("text.txt", text)]));
});

test("lists only what reaches --min-confidence", async () => {
  const lowest = ({ errors }: typeof run) =>
    Math.min(...[...errors.values()].map(({ confidence }) => Number(confidence)));
  const strict = await cleanInto(scratch.path("strict"), [listFile, "--min-confidence", "0.9"]);
  expect(lowest(run)).toBeGreaterThanOrEqual(0.5);
  expect(lowest(strict)).toBeGreaterThanOrEqual(0.9);
  expect(strict.errors.size).toBeLessThan(run.errors.size);
});

test("explains a typo by its word", async () => {
  const [typo, correction] = Object.entries(run.corrections)[0];
  expect((await cicclOk(["explain", typo, "--run", run.folder])).stdout).toContain(`a typo of "${correction}"`);
});

test("is informed by the user's lists", async () => {
  const [kept, foreign, background, known] = Object.keys(run.corrections).filter((typo) => counts.get(typo) === 1);
  const { errors, corrections } = await cleanInto(scratch.path("informed"), [
    ...[listFile, "--keep", scratch.write("keep.txt", kept)],
    ...["--foreign", scratch.write("foreign.tsv", listOf({ [foreign]: 50_000, autre: 90_000, mot: 1 }))],
    ...["--background", scratch.write("background.tsv", list + listOf({ [background]: 50_000 }))],
    ...["--known-errors", scratch.write("known.tsv", listOf({ [known]: "otherwise" }))],
  ]);
  expect([kept, foreign, background].filter((word) => errors.has(word))).toEqual([]);
  expect(corrections[known]).toBe("otherwise");
});

test("says when a list is too small to learn from, and leaves its real words alone", async () => {
  const stdin = listOf({
    the: 900,
    these: 40,
    they: 60,
    them: 30,
    there: 50,
    three: 4,
    house: 80,
    horse: 3,
    mouse: 2,
    form: 2,
    from: 200,
  });
  const { corrections, stderr } = await cleanInto(scratch.path("small"), ["-"], { stdin });
  expect(stderr).toMatch(/warning: .*(too few|too small)/);
  expect(corrections).toEqual({});
});
