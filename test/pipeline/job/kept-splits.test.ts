import { readdirSync, rmSync, truncateSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { KeptSplits } from "../../../pipeline/job/kept-splits.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInStore } from "../../support/jobs.js";
import { linesOf, readRun, resultIn } from "../../support/runs.js";

const scratch = scratchFolder();
const kept = new KeptSplits(new FolderStore(scratch.root), "kept/");
const lines = linesOf(madeUpCorpus({ stems: 800, tokens: 30_000, typoRate: 0.02 }).text);
const addFile = (name: string, from: number, to: number) =>
  scratch.write(`inputs/${name}`, lines.slice(from, to).join("\n"));
const keptFolders = () => readdirSync(scratch.path("kept")).filter((name) => name !== "splits.json");
let builds = 0;

/** Builds with what is kept and without, expects the same run, and gives the inputs that the tasks of the first read. */
async function rebuild(options: Record<string, unknown> = {}) {
  const [build, fresh] = [`build-${++builds}`, `fresh-${builds}`];
  const read = vi.spyOn(FolderStore.prototype, "read");
  await cleanInStore(scratch.root, `${build}/`, { kept, options });
  const all = read.mock.calls.map(([key]) => key);
  const keys = all.slice(all.findIndex((key) => key.endsWith("job.json")));
  vi.restoreAllMocks();
  await cleanInStore(scratch.root, `${fresh}/`, { options });
  const [made, wanted] = [build, fresh].map((name) => {
    const folder = scratch.path(name, "result");
    return { ...resultIn(folder), manifest: { ...readRun(folder).manifest, stages: [] } };
  });
  expect(made.manifest.counts.errors).toBeGreaterThan(20);
  expect(made).toEqual(wanted);
  return [...new Set(keys.filter((key) => key.startsWith("inputs/")))].map((key) => key.slice("inputs/".length)).sort();
}

test("a rebuild reads only new and changed files, and gives the bytes of a fresh run", async () => {
  addFile("b.txt", 0, 1200);
  addFile("d.txt", 1200, 2400);
  scratch.write("inputs/empty.txt", "");
  expect(await rebuild()).toEqual(["b.txt", "d.txt", "empty.txt"]);
  addFile("c.txt", 2400, 2600);
  expect(await rebuild({ shards: 3 })).toEqual(["c.txt"]);
  addFile("c.txt", 2400, 3000);
  expect(await rebuild({ method: "learned", shards: 2 })).toEqual(expect.arrayContaining(["c.txt"]));
  expect(await rebuild({ method: "learned" })).toEqual([]);
  expect(keptFolders()).toHaveLength(2);
});

test("a split is quoted from again if a word that is common in it has become an error", async () => {
  scratch.write("inputs/e.txt", `${"The qualiti is here.\n".repeat(17)}`);
  await rebuild();
  scratch.write("inputs/f.txt", `${"The quality is here.\n".repeat(5000)}`);
  expect(await rebuild({ zipfFactor: 20 })).toEqual(expect.arrayContaining(["e.txt", "f.txt"]));
  expect(readRun(scratch.path(`build-${builds}`, "result")).errors.has("qualiti")).toBe(true);
});

test("damage and other reading options cost a count, and change nothing", async () => {
  const all = ["b.txt", "c.txt", "d.txt", "e.txt", "empty.txt", "f.txt"];
  for (const folder of keptFolders())
    for (const file of ["counts", "quotes"]) truncateSync(scratch.path("kept", folder, file), 100);
  expect(await rebuild()).toEqual(all);
  expect(await rebuild({ encoding: "latin1" })).toEqual(all);
  expect(keptFolders()).toHaveLength(1);
});

test("what was kept goes with its source", async () => {
  addFile("g.txt", 0, 100);
  await rebuild({ encoding: "latin1" });
  expect(keptFolders()).toHaveLength(2);
  rmSync(scratch.path("inputs/g.txt"));
  expect(await rebuild({ encoding: "latin1" })).toEqual([]);
  expect(keptFolders()).toHaveLength(1);
  await kept.forget(["inputs/d.txt"]);
  expect(keptFolders()).toEqual([]);
});
