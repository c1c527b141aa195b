// A large file is cut into batches of passages, which many tasks scan for changes. Its edit task splices those in.
import type { Editor, WordConfidence } from "../../core/correct/change.js";
import { pack, unpack } from "../../formats/packed.js";
import type { Passage } from "../../formats/text/passages.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import { joinParts, Parts } from "../../storage/parts.js";
import { inOrder } from "../in-order.js";
import type { EditJob } from "../job/edit-job.js";
import { openInput } from "../job/inputs.js";
import { range, type Task, workKey } from "../job/job.js";
import { groupOf } from "../job/stored-job.js";
import { resultOf } from "../job/task-records.js";
import { Recent } from "../recent.js";
import { StoredRun } from "../run/stored-run.js";
import { type EditorSource, loadEditor } from "../text/editors.js";
import { type PreparedChanges, passagesAhead, prepareChanges } from "../text/prepared-changes.js";

/** A batch is closed once it has this much, which one passage of plain text nearly always does. */
const BATCH_BYTES = 900 << 10;
const READS_AT_ONCE = 4;

const editors = new Recent<EditorSource>(1);

export async function editorOf({ store, prefix, job }: Task<EditJob>): Promise<Editor> {
  const editorFor = await editors.get(store.location + prefix, async () =>
    loadEditor(await StoredRun.open(store.location, job.run), job.editing.type, job.decisions),
  );
  return editorFor(job.editing.type === "correct" ? job.editing : {});
}

/** Returns the number of batches. */
export async function cut(task: Task<EditJob>): Promise<number> {
  const { store, prefix, job, index } = task;
  const [input] = await groupOf(task, job.cuts[index].group);
  let [batches, bytes] = [0, 0];
  const parts: Buffer[] = [];
  const putBatch = (): Promise<void> =>
    store.put(workKey(prefix, "passages", index, batches++), joinParts(parts.splice(0)));
  const open = (): ReturnType<typeof openInput> => openInput(input, store.location, job.reading.encoding, () => {});
  for await (const { text, confidences } of passagesAhead(open, job.reading)) {
    parts.push(pack({ confidences }), text);
    bytes += text.length;
    if (bytes < BATCH_BYTES) continue;
    await putBatch();
    bytes = 0;
  }
  if (parts.length > 0) await putBatch();
  return batches;
}

async function passagesIn({ store, prefix }: Task<EditJob>, file: number, batch: number): Promise<Passage[]> {
  const object = await Parts.open(store, workKey(prefix, "passages", file, batch));
  const parts = await object.read(0, object.count);
  return range(parts.length / 2).map((i) => ({
    ...unpack<{ confidences: WordConfidence[] }>(parts[2 * i]),
    text: parts[2 * i + 1],
  }));
}

/** The tasks of a file take turns at its batches. */
export async function scan(task: Task<EditJob>): Promise<null> {
  const { store, prefix, job } = task;
  let [file, turn] = [0, task.index];
  while (turn >= job.cuts[file].scans) turn -= job.cuts[file++].scans;
  const batches = await resultOf<number>(task, "cut", file);
  for (let batch = turn; batch < batches; batch += job.cuts[file].scans) {
    const editor = await editorOf(task);
    const prepared = (await passagesIn(task, file, batch)).map((passage) => prepareChanges(editor, passage));
    await putPacked(store, workKey(prefix, "changes", file, batch), { prepared });
  }
  return null;
}

export async function* scannedChanges(task: Task<EditJob>, file: number): AsyncGenerator<PreparedChanges, undefined> {
  const batches = inOrder(range(await resultOf<number>(task, "cut", file)), READS_AT_ONCE, (batch) =>
    getPacked<{ prepared: PreparedChanges[] }>(task.store, workKey(task.prefix, "changes", file, batch)),
  );
  for await (const { prepared } of batches) yield* prepared;
}
