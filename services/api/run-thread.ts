import { collect, streamOf } from "../../formats/bytes.js";
import { decode } from "../../formats/decode.js";
import { UTF8 } from "../../formats/encoding.js";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { Recent } from "../../pipeline/recent.js";
import type { Decision } from "../../pipeline/run/decisions.js";
import { type Explain, loadExplainer } from "../../pipeline/run/explain.js";
import { StoredRun } from "../../pipeline/run/stored-run.js";
import { editFile } from "../../pipeline/text/edit-file.js";
import { type Editing, type EditorSource, loadEditor } from "../../pipeline/text/editors.js";
import { onThread } from "../../pipeline/threads/thread-pool.js";
import { hashOf } from "../../storage/objects.js";

// What needs a run's model is done here, off the server's event loop.

interface RunAddress {
  location: string;
  prefix: string;
}

const explainers = new Recent<Explain>(1);
const editors = new Recent<EditorSource>(2);

export const explain = onThread(async ({ location, prefix, word }: RunAddress & { word: string }) => {
  const explainWord = await explainers.get(location + prefix, async () =>
    loadExplainer(await StoredRun.open(location, prefix)),
  );
  return explainWord(word);
});

export const editText = onThread(
  async ({
    location,
    prefix,
    decisions,
    editing,
    text,
  }: RunAddress & { decisions: Decision[]; editing: Editing; text: string }) => {
    const editorFor = await editors.get(hashOf([location, prefix, editing.type, decisions]), async () =>
      loadEditor(await StoredRun.open(location, prefix), editing.type, decisions),
    );
    const changes: LoggedChange[] = [];
    const edited = await collect(
      editFile({
        source: await decode({ name: "text", bytes: streamOf(text) }, UTF8, () => {}),
        editor: editorFor(editing.type === "correct" ? editing : {}),
        options: { inputFormat: "text" },
        counts: { corrected: 0, flagged: 0 },
        onChanges: async (found) => {
          for (const change of found) changes.push(change);
        },
      }),
    );
    return { text: editing.type === "correct" && editing.check ? text : edited.toString(), changes };
  },
);
