import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "./support/cli.js";
import { scratchFolder } from "./support/files.js";
import { cleanInto, readRun } from "./support/runs.js";
import { SMALL_CORRECTIONS, SMALL_LIST } from "./support/small-list.js";

const scratch = scratchFolder();
const IMPORT = `import { clean, InputError } from "${new URL("../dist/index.js", import.meta.url)}";`;
scratch.write("list.tsv", SMALL_LIST);

async function printedBy(program: string) {
  const { stdout, stderr, code } = await run(process.execPath, [scratch.write("program.mjs", IMPORT + program)], {
    cwd: scratch.root,
  });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("clean() runs a job in silence, reports its progress, and returns the manifest", async () => {
  const { manifest, stages } = await printedBy(`
    const stages = new Set();
    const manifest = await clean({ inputs: ["list.tsv"], out: "run", method: "paper", onProgress: ({ stage }) => stages.add(stage) });
    console.log(JSON.stringify({ manifest, stages: [...stages] }));`);
  expect(readRun(scratch.path("run"))).toMatchObject({ manifest, corrections: SMALL_CORRECTIONS });
  expect(stages).toEqual(manifest.stages.map((stage: { name: string }) => stage.name));
});

test("clean() rejects wrong options and unusable input with an InputError", async () => {
  scratch.write("broken.tsv", "a\t2\nb\t1\nc\n");
  const messages = await printedBy(`
    const messages = [];
    for (const wrong of [{ inputs: [] }, { maxDistance: 9 }, { metod: "paper" }, { threads: 0 }, { inputs: ["broken.tsv"] }])
      await clean({ inputs: ["list.tsv"], out: "wrong", ...wrong }).catch((error) => messages.push(error instanceof InputError && error.message));
    console.log(JSON.stringify(messages));`);
  expect(messages).toEqual(
    ["inputs", "maxDistance", "metod", "threads", "broken.tsv:3"].map((cause) => expect.stringContaining(cause)),
  );
});

test("the example in the manual corrects a stream of JSON Lines, and keeps the other fields", async () => {
  const example = "examples/clean-json-lines.mjs";
  expect(readFileSync("docs/library.md", "utf8")).toContain(readFileSync(example, "utf8").replace(/.*\n/, ""));
  const known = scratch.write("known.tsv", "becuase\tbecause\n");
  const { folder } = await cleanInto(scratch.path("learned"), [scratch.path("list.tsv"), "--known-errors", known]);
  const records = (word: string) => `{"id": 12345678901234567890, "text": "${word}"}\n\n{"title": "becuase"}\n`;
  expect(await run(process.execPath, [example, folder], { stdin: records("becuase") })).toMatchObject({
    stdout: records("because"),
    stderr: "",
  });
});
