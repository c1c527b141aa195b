// The archives hold what a release stored: a run, and a store with a job, a lexicon and its decisions.
// Every later release must open them, so they are never made anew.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { readRun, resultIn } from "../support/runs.js";
import { startServer } from "../support/services.js";

const scratch = scratchFolder();
const cwd = scratch.root;
let rejected: Record<string, string>;
let accepted: Record<string, string>;

beforeAll(() => {
  execFileSync("tar", ["-xzf", "test/fixtures/format-1.tar.gz", "-C", cwd]);
  [rejected, accepted] = readRun(scratch.path("run")).errors.values();
});

test("a run of format 1 explains, exports and corrects", async () => {
  const { typo, correction } = accepted;
  const output = async (...args: string[]) =>
    (await cicclOk([...args, "--run", "run"], { cwd, stdin: `${typo}\n` })).stdout;
  expect(await output("explain", typo)).toContain(`a typo of "${correction}"`);
  expect(await output("export", "--format", "tsv")).toBe(scratch.read("run/errors.tsv"));
  expect(await output("correct", "-", "--check")).toContain(`["${correction}"`);
});

test("a store of format 1 gives its job, its lexicon, its schedule and its decisions, and rebuilds", async () => {
  const server = await startServer({ CICCL_STORE: scratch.path("store") });
  const [job] = (await server.get("/jobs")).jobs;
  await server.cicclOk(["jobs", "download", job.id, "--out", "job"], { cwd });
  expect(resultIn(scratch.path("job"))).toEqual(resultIn(scratch.path("run")));
  expect(await server.get("/lexicons/news")).toMatchObject({
    cron: "30 2 * * 1",
    timeZone: "Europe/Amsterdam",
    paused: true,
    latest: { version: 1 },
  });
  await server.cicclOk(["lexicon", "rebuild", "news", "--wait"]);
  for (const version of ["news@1", "news@2"]) {
    await server.cicclOk(["lexicon", "download", version, "--out", version], { cwd });
    const { errors, corrections } = readRun(scratch.path(version));
    expect([errors.has(rejected.typo), corrections[accepted.typo]]).toEqual([false, accepted.correction]);
  }
});

test("a run of format 2 explains with its dictionary, and corrects with its decoder", async () => {
  mkdirSync(scratch.path("format-2"));
  execFileSync("tar", ["-xzf", "test/fixtures/format-2.tar.gz", "-C", scratch.path("format-2")]);
  const { corrections, manifest } = readRun(scratch.path("format-2/run"));
  const [typo, correction] = Object.entries(corrections)[0];
  const output = async (...args: string[]) =>
    (await cicclOk([...args, "--run", "format-2/run"], { cwd, stdin: `${typo}\n` })).stdout;
  expect(Object.keys(manifest.outputs)).toContain("v2/decoder.bin");
  expect(await output("explain", typo)).toContain(`a typo of "${correction}"`);
  expect(await output("explain", "xylophoneing")).toMatch(/a dictionary has it/i);
  expect(await output("correct", "-")).toBe(`${correction}\n`);
});

test("a run of a newer format is refused by name", async () => {
  cpSync(scratch.path("run"), scratch.path("newer"), { recursive: true });
  scratch.write("newer/manifest.json", JSON.stringify({ ...readRun(scratch.path("run")).manifest, formatVersion: 99 }));
  for (const args of [
    ["explain", "word", "--run", "newer"],
    ["clean", "run/lexicon.tsv", "--out", "newer"],
  ])
    expect(await ciccl(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(/format version 99/) });
});
