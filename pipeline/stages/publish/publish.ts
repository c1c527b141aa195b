import { totalFormats } from "../../../formats/documents/document-format.js";
import { warnOfTotalRow } from "../../../formats/list/read-list.js";
import { putJson } from "../../../storage/objects.js";
import { type CleanJob, resultPrefix, type Task } from "../../job/job.js";
import { type StageName, stagesOf } from "../../job/plan.js";
import { allSplits, inputsOf } from "../../job/stored-job.js";
import { recordsOf, type TaskRecord } from "../../job/task-records.js";
import type { Difference } from "../../run/difference.js";
import { FILES, FORMAT_VERSION, type Manifest, type RunCounts } from "../../run/run-format.js";
import type { CountedPiece, CountResult } from "../count.js";
import type { WriteResult } from "./write.js";

/** Of a job that compares. */
export type PublishResult = Difference | null;

const MOST_WARNINGS = 100;

function fewOf(all: string[]): string[] {
  const warnings = [...new Set(all)];
  if (warnings.length > MOST_WARNINGS)
    warnings.push(`and ${warnings.splice(MOST_WARNINGS / 2, warnings.length - MOST_WARNINGS).length} more warnings.`);
  return warnings;
}

/** What the manifest says of the inputs, in their own order whatever the splits. */
async function describeInputs(
  task: Task<CleanJob>,
  counted: CountResult[],
): Promise<Pick<Manifest, "texts" | "formats" | "inputs" | "warnings">> {
  const splits = await allSplits(task);
  const inputs = inputsOf(splits);
  const piecesOf = inputs.map((): CountedPiece[] => []);
  for (const [split, { pieces }] of splits.entries())
    for (const [i, { place }] of pieces.entries()) piecesOf[place].push(counted[split].pieces[i]);
  const warnings = piecesOf.flatMap((pieces, place) => {
    const own = pieces.flatMap((piece) => piece.warnings ?? []);
    const parts = pieces.flatMap(({ rows }) => rows ?? []);
    warnOfTotalRow(inputs[place].name, parts, (warning) => own.push(warning));
    return own;
  });
  return {
    texts: piecesOf.filter(([{ text }]) => text).length,
    formats: totalFormats(piecesOf.map(([{ readAs }]) => (readAs ? { [readAs]: 1 } : {}))),
    inputs: inputs.map(({ name, role, size }, place) => ({
      name,
      role,
      bytes: size,
      sha256: piecesOf[place][0].sha256 ?? "",
    })),
    warnings,
  };
}

/** Writes the manifest, which makes the files a run. */
export async function publish(task: Task<CleanJob>): Promise<PublishResult> {
  const started = performance.now();
  const { store, prefix, job } = task;
  const records = new Map<StageName, TaskRecord[]>();
  for (const { name, tasks } of stagesOf(job).slice(0, -1))
    records.set(name, await recordsOf(store, prefix, name, tasks));
  const resultsOf = <Result>(stage: StageName): Result[] =>
    (records.get(stage) ?? []).map(({ result }) => result as Result);
  const { texts, formats, inputs, warnings } = await describeInputs(task, resultsOf("count"));
  const written = resultsOf<WriteResult>("write");
  const outputs: Manifest["outputs"] = Object.assign({}, ...written.map((each) => each.outputs));
  records.set("publish", [{ seconds: (performance.now() - started) / 1000, warnings: [], result: null }]);
  const manifest: Manifest = {
    tool: "ciccl",
    formatVersion: FORMAT_VERSION,
    corpus: job.corpus,
    texts,
    formats,
    options: job.options,
    inputs,
    outputs: Object.fromEntries(Object.values(FILES).flatMap((file) => (outputs[file] ? [[file, outputs[file]]] : []))),
    counts: written.find(({ counts }) => counts)?.counts as RunCounts,
    stages: Array.from(records, ([name, tasks]) => ({
      name,
      tasks: tasks.length,
      seconds: Number(tasks.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3)),
    })),
    warnings: fewOf([...job.notes, ...warnings, ...[...records.values()].flat().flatMap((each) => each.warnings)]),
  };
  await putJson(store, resultPrefix(prefix) + FILES.manifest, manifest);
  return written.find(({ difference }) => difference)?.difference ?? null;
}
