import type { Editor, WordConfidence } from "../../core/correct/change.js";
import { StoredRun } from "../run/stored-run.js";
import { type Editing, loadEditor } from "../text/editors.js";
import { type PreparedChanges, prepareChanges } from "../text/prepared-changes.js";
import { onThread } from "./thread-pool.js";

interface EditRequest {
  /** These two are the same in all of a pool's requests. */
  run: string;
  editing: Editing;
  text: Uint8Array;
  confidences: readonly WordConfidence[];
}

let editor: Editor | undefined;

export const edit = onThread(async ({ run, editing, text, confidences }: EditRequest): Promise<PreparedChanges> => {
  editor ??= (await loadEditor(await StoredRun.open(run), editing.type))(editing.type === "correct" ? editing : {});
  return prepareChanges(editor, { text: Buffer.from(text.buffer, text.byteOffset, text.length), confidences });
});
