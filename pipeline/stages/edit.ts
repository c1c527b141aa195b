import { PassThrough } from "node:stream";
import { packed } from "../../formats/containers/compression.js";
import { type FormatCounts, totalFormats } from "../../formats/documents/document-format.js";
import { jsonLines } from "../../formats/error-list.js";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { type Digest, putJson, putWithDigest } from "../../storage/objects.js";
import { type EditJob, type EditSummary, packingOf, SUMMARY } from "../job/edit-job.js";
import { type Input, openInput } from "../job/inputs.js";
import { resultPrefix, type Task } from "../job/job.js";
import { groupOf } from "../job/stored-job.js";
import { recordsOf } from "../job/task-records.js";
import { FORMAT_VERSION } from "../run/run-format.js";
import { type EditCounts, editFile, type FileEdit } from "../text/edit-file.js";
import { preparedEditor } from "../text/prepared-changes.js";
import { editorOf, scannedChanges } from "./cut.js";

interface EditResult {
  outputs: [string, Digest][];
  counts: EditCounts;
  formats: FormatCounts;
}

async function editorFor(task: Task<EditJob>): Promise<FileEdit["editor"]> {
  const file = task.job.cuts.findIndex(({ group }) => group === task.index);
  if (file < 0) return editorOf(task);
  const scanned = scannedChanges(task, file);
  return preparedEditor(
    async () => (await scanned.next()).value,
    () => editorOf(task),
  );
}

async function editInput(task: Task<EditJob>, input: Input, result: EditResult): Promise<void> {
  const { store, prefix, job, warn } = task;
  const options = { ...job.reading, ...(job.editing.type === "correct" ? job.editing : {}) };
  const editor = await editorFor(task);
  const source = await openInput(input, store.location, options.encoding, warn);
  const edit = { source, editor, options, counts: result.counts, formats: result.formats };
  const put = async (file: string, bytes: AsyncIterable<Buffer>): Promise<[string, Digest]> => [
    file,
    await putWithDigest(store, resultPrefix(prefix) + file, bytes),
  ];
  const logFile = `changes/${input.name}.jsonl`;
  if (options.check) {
    result.outputs.push(await put(logFile, editFile(edit)));
    return;
  }

  // One pass gives both the text and its log, so the two are written side by side.
  const log = new PassThrough().on("error", () => {});
  const onChanges = (changes: LoggedChange[]): Promise<void> =>
    new Promise((resolve, reject) => {
      log.write([...jsonLines(changes)].join(""), (error) => (error ? reject(error) : resolve()));
    });
  const text = editFile({ ...edit, onChanges });
  const writingText = put(`text/${input.name}`, packed(text, packingOf(input))).then((written) => {
    log.end();
    return written;
  });
  try {
    result.outputs.push(...(await Promise.all([writingText, put(logFile, log)])));
  } finally {
    log.destroy();
  }
}

export async function edit(task: Task<EditJob>): Promise<EditResult> {
  const result: EditResult = { outputs: [], counts: { corrected: 0, flagged: 0 }, formats: {} };
  for (const input of await groupOf(task)) await editInput(task, input, result);
  return result;
}

export async function gather({ store, prefix, job }: Task<EditJob>): Promise<null> {
  const records = await recordsOf<EditResult>(store, prefix, "edit", job.groups);
  const total = (count: keyof EditCounts): number => records.reduce((sum, { result }) => sum + result.counts[count], 0);
  const summary: EditSummary = {
    formatVersion: FORMAT_VERSION,
    outputs: Object.fromEntries(records.flatMap(({ result }) => result.outputs)),
    counts: { corrected: total("corrected"), flagged: total("flagged") },
    formats: totalFormats(records.map(({ result }) => result.formats)),
    warnings: [...(job.notes ?? []), ...records.flatMap(({ warnings }) => warnings)],
  };
  await putJson(store, resultPrefix(prefix) + SUMMARY, summary);
  return null;
}
