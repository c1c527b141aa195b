import { expect, test } from "vitest";
import { shardOf, wordId } from "../../../core/anagram/anagram-key.js";
import { seededRandom } from "../../../core/correct/artificial-errors.js";
import { resolveChains } from "../../../core/judge/chains.js";
import { ConfusionTally } from "../../../core/judge/confusion-tally.js";
import { byFrequency } from "../../../core/words.js";
import { collect, streamOf } from "../../../formats/bytes.js";
import { readCountedWords } from "../../../formats/counted-words.js";
import { type CleanJob, range } from "../../../pipeline/job/job.js";
import { linkTasksOf } from "../../../pipeline/job/plan.js";
import { resultOf } from "../../../pipeline/job/task-records.js";
import { findingFiles } from "../../../pipeline/review/finding-files.js";
import { corpusOf } from "../../../pipeline/run/corpus.js";
import { changesBetween, differenceLine } from "../../../pipeline/run/difference.js";
import { safeOf } from "../../../pipeline/run/error-counts.js";
import { addMoves, afterMoves } from "../../../pipeline/run/lexicon.js";
import type { StoredFinding } from "../../../pipeline/run/run-format.js";
import { StoredRun } from "../../../pipeline/run/stored-run.js";
import { link } from "../../../pipeline/stages/link.js";
import { linesIn, merged } from "../../../pipeline/stages/publish/merged.js";
import { RESOLVED, resolve, resolvedKey } from "../../../pipeline/stages/resolve.js";
import { putJudged } from "../../../pipeline/stages/shard-findings.js";
import { withCorrector } from "../../../pipeline/stages/with-corrector.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInStore } from "../../support/jobs.js";
import { linesOf, listOf } from "../../support/runs.js";

const scratch = scratchFolder();
const corpus = madeUpCorpus({ stems: 800, tokens: 30_000, typoRate: 0.02 });

test("the merged files are those that a pass over all findings gives, and so is the difference", async () => {
  const store = scratch.path("lists");
  scratch.write("lists/inputs/a.tsv", madeUpCorpus({ stems: 800, tokens: 20_000, typoRate: 0.02 }).list);
  await cleanInStore(store, "earlier/");
  scratch.write("lists/inputs/a.tsv", corpus.list);
  const job = { compareWith: "earlier/result/", recalls: 7 };
  const task = await cleanInStore(store, "later/", { options: { shards: 30 }, job });
  const [earlier, run] = await Promise.all(
    ["earlier", "later"].map((name) => StoredRun.open(store, `${name}/result/`)),
  );
  expect(run.manifest.stages.map(({ name }) => name)).toContain("combine-totals");

  const [findings, patterns] = [await run.findings(), await run.patterns()];
  const forms = Array.from(corpus.counts, ([word, count]) => ({ word, count })).sort(byFrequency);
  const list = listOf(Object.fromEntries(forms.map(({ word, count }) => [word, count])));
  const lexicon = () => afterMoves(() => readCountedWords(streamOf(list)), addMoves(new Map(), safeOf(findings)));
  const report = { corpus: await corpusOf(run), method: "paper", counts: run.manifest.counts, patterns };
  expect(findings.length).toBeGreaterThan(50);
  for (const [file, bytes] of findingFiles(findings, report, lexicon))
    expect(String(await collect(run.read(file))), file).toBe(String(await collect(bytes())));
  const confusions = new ConfusionTally();
  for (const finding of findings) confusions.addFinding(finding);
  expect(patterns.confusions).toEqual(confusions.patterns());

  const changes = changesBetween(await earlier.findings(), findings);
  expect(changes.length).toBeGreaterThan(20);
  expect(linesOf(scratch.read("lists/later/result/difference.tsv")).slice(1)).toEqual(
    changes.map((change) => differenceLine(change).trimEnd()),
  );
  expect(await resultOf(task, "publish")).toMatchObject({ largest: changes.slice(0, 20) });
});

test.each([
  [1, 6],
  [2, 6],
  [3, 70],
])("chains and loops resolve as they do in one list (seed %i, %i shards)", async (seed, shards) => {
  const random = seededRandom(seed);
  const word = () => `w${Math.floor(random() * 150)}`;
  const findings = range(90).map(
    (i): StoredFinding => ({
      typo: `w${i}`,
      correction: random() < 0.2 ? `${word()} ${word()}` : word(),
      confidence: 0.9,
      safe: random() < 0.8,
      typoCount: 1 + (i % 5),
      correctionCount: 100 + i,
      distance: 1,
      kind: "misspelling",
      alternatives: [word()],
      reason: "",
      forms: [],
      examples: [],
    }),
  );
  const job = { shards, options: { method: "learned" } } as CleanJob;
  const store = new FolderStore(scratch.root, false);
  const tasks = range(job.shards).map((index) => ({ store, prefix: `chains-${seed}/`, job, index, warn: () => {} }));
  for (const task of tasks) {
    const own = findings.filter(({ typo }) => shardOf(wordId(typo), job.shards) === task.index);
    await putJudged(task, own, []);
  }
  for (const task of tasks.slice(0, linkTasksOf(job))) await link(task);
  for (const task of tasks) await resolve(task);
  const resolved: StoredFinding[] = [];
  for await (const lines of linesIn(merged(tasks[0], resolvedKey, RESOLVED.findings)))
    resolved.push(...lines.map((line) => JSON.parse(line)));
  expect(resolved).toEqual(resolveChains(findings));
});

test("a corrector that loads findings as it asks for them decides as one that has them all", async () => {
  scratch.write("text/inputs/a.txt", corpus.text);
  const settings = { options: { method: "learned", shards: 3 }, job: { decodes: false } };
  const task = await cleanInStore(scratch.path("text"), "job/", settings);
  const passes: number[] = [];
  const changesWith = (fewFindings: number) =>
    withCorrector(
      task,
      (corrector) => {
        passes.push(fewFindings);
        return corrector.changesIn(Buffer.from(corpus.text.slice(0, 30_000)));
      },
      fewFindings,
    );
  const all = await changesWith(1e6);
  expect(all.length).toBeGreaterThan(10);
  expect(await changesWith(0)).toEqual(all);
  expect(passes.slice(0, 3)).toEqual([1e6, 0, 0]);
});
