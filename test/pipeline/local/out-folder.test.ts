import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { beforeAll, expect, test, vi } from "vitest";
import { clean } from "../../../index.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { CLI, ciccl, run } from "../../support/cli.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInto, filesIn, resultIn } from "../../support/runs.js";
import { SMALL_LIST } from "../../support/small-list.js";

const scratch = scratchFolder();
const small = scratch.write("small.tsv", SMALL_LIST);
const large = scratch.write("large.tsv", madeUpCorpus().list);
let whole: Record<string, string>;

beforeAll(async () => {
  whole = resultIn((await cleanInto(scratch.path("whole"), [large])).folder);
});

test("a killed run keeps others out while it lives, leaves the earlier result, and resumes", async () => {
  const out = scratch.path("killed");
  await cleanInto(out, [small]);
  const earlier = scratch.read("killed/manifest.json");
  const child = spawn(process.execPath, [CLI, "clean", large, "--out", out]);
  const merged = () => readdirSync(out, { recursive: true }).some((name) => String(name).endsWith("done/merge-0.json"));
  await vi.waitUntil(merged, { timeout: 100_000, interval: 5 });
  child.kill("SIGSTOP");
  const second = await ciccl(["clean", small, "--out", out]);
  child.kill("SIGKILL");
  await once(child, "close");
  expect(second.stderr).toMatch(/another run is writing here/);
  expect(scratch.read("killed/manifest.json")).toBe(earlier);

  const [, record] = Object.entries(filesIn(out)).find(([name]) => name.endsWith("done/count-0.json")) ?? [];
  const { manifest } = await cleanInto(out, [large]);
  expect(manifest.stages[0].seconds).toBeCloseTo(JSON.parse(record ?? "").seconds, 2);
  expect(resultIn(out)).toEqual(whole);
});

test("a failed run leaves the earlier result whole, and no folder of its own", async () => {
  const out = scratch.path("failed");
  await cleanInto(out, [small]);
  const earlier = filesIn(out);
  const broken = scratch.write("broken.tsv", `${SMALL_LIST}oops\tmany\n`);
  for (const folder of [out, scratch.path("new")])
    expect((await ciccl(["clean", broken, "--out", folder])).code).toBe(2);
  expect(filesIn(out)).toEqual(earlier);
  expect(existsSync(scratch.path("new"))).toBe(false);
});

test("when writes fail, as on a full disk, it says so, and a second try completes", async () => {
  const out = scratch.path("full");
  await cleanInto(out, [small]);
  const earlier = filesIn(out);
  const limited = await run("sh", [
    "-c",
    'ulimit -f 200; exec "$@"',
    "sh",
    process.execPath,
    CLI,
    "clean",
    large,
    "--out",
    out,
  ]);
  expect(limited).toMatchObject({ code: 1, stderr: expect.stringMatching(/^error: .*run it again/) });
  expect(filesIn(out)).toMatchObject(earlier);
  await cleanInto(out, [large]);
  expect(resultIn(out)).toEqual(whole);
});

test("a work folder that cannot be removed is a warning, and does not mislead the next run", async () => {
  const out = scratch.path("stuck");
  const request = { inputs: [small], out, method: "paper" as const, threads: 1 };
  const removeAll = vi.spyOn(FolderStore.prototype, "removeAll").mockRejectedValue(new Error("busy"));
  const { warnings } = await clean(request).finally(() => removeAll.mockRestore());
  expect(warnings).toContainEqual(expect.stringContaining("the run is complete, but .ciccl-work/ is left (busy)"));

  const errors = scratch.read("stuck/errors.tsv");
  rmSync(`${out}/errors.tsv`);
  await clean(request);
  expect(scratch.read("stuck/errors.tsv")).toBe(errors);
  expect(existsSync(`${out}/.ciccl-work`)).toBe(false);
});

test("files that are not ours are never overwritten or removed", async () => {
  const out = scratch.path("shared");
  scratch.write("shared/notes.txt", "mine");
  await cleanInto(out, [small]);
  scratch.write("shared/errors.tsv", "edited");
  expect((await ciccl(["clean", small, "--out", out])).stderr).toMatch(/errors.tsv was edited/);
  scratch.write("other/manifest.json", "{}");
  expect((await ciccl(["clean", small, "--out", scratch.path("other")])).stderr).toMatch(
    /manifest.json was not written by ciccl/,
  );
  expect(filesIn(out)).toMatchObject({ "notes.txt": "mine", "errors.tsv": "edited" });
});
