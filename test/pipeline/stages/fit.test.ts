import { expect, test } from "vitest";
import { StoredRun } from "../../../pipeline/run/stored-run.js";
import { forgetFit } from "../../../pipeline/stages/fit/steps.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInStore } from "../../support/jobs.js";

const scratch = scratchFolder();

test("the fit's tasks give the model of one task, be they all on one thread or each on a new one", async () => {
  const { text, typos } = madeUpCorpus({ stems: 1500, tokens: 60_000, typoRate: 0.02 });
  scratch.write("inputs/a.txt", text);
  const runWith = async (prefix: string, shards: number, afterTask?: typeof forgetFit) => {
    const settings = { options: { method: "learned", shards }, job: { decodes: false }, afterTask };
    await cleanInStore(scratch.root, prefix, settings);
    return (await StoredRun.open(scratch.root, `${prefix}result/`)).manifest;
  };
  const [alone, warm, cold] = [
    await runWith("alone/", 1),
    await runWith("warm/", 5),
    await runWith("cold/", 3, forgetFit),
  ];
  expect(alone.stages.map(({ name }) => name)).not.toContain("far");
  expect(warm.stages).toContainEqual(expect.objectContaining({ name: "far", tasks: 5 }));
  expect(alone.counts.errors).toBeGreaterThan(typos.size / 4);
  expect(warm.outputs).toEqual(alone.outputs);
  expect(cold.outputs).toEqual(alone.outputs);
});
