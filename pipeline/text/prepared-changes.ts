// A file is edited side by side in two passes. The first hands out its passages, and the second splices in what came
// back. Only the second reports anything, and it edits for itself any passage that the first did not see alike, so the
// result is that of a single pass.
import { createHash } from "node:crypto";
import type { Change, Editor } from "../../core/correct/change.js";
import { isInputError } from "../../core/input-error.js";
import { abandon } from "../../formats/bytes.js";
import type { DecodedSource } from "../../formats/decode.js";
import { type FormatOptions, textFormatOf } from "../../formats/input-format.js";
import { type Passage, type PreparedEditor, passagesOf } from "../../formats/text/passages.js";

export interface PreparedChanges {
  /** Of the passage. */
  digest: string;
  changes: Change[];
}

const digestOf = ({ text, confidences }: Passage): string =>
  createHash("sha256").update(JSON.stringify(confidences)).update(text).digest("base64");

/** The first pass. It stops in silence at bad input. */
export async function* passagesAhead(
  open: () => Promise<DecodedSource>,
  options: FormatOptions,
): AsyncGenerator<Passage> {
  let source: DecodedSource | undefined;
  try {
    source = await open();
    yield* passagesOf(source, textFormatOf(source, options));
  } catch (error) {
    if (!isInputError(error)) throw error;
  } finally {
    if (source) await abandon(source.bytes);
  }
}

export function prepareChanges(editor: Editor, passage: Passage): PreparedChanges {
  const { text, confidences } = passage;
  const found = confidences.length > 0 ? editor.changesIn(text, confidences) : editor.changesIn(text);
  const changes = found.map(({ start, end, action, kind, confidence, suggestions }) => ({
    start,
    end,
    action,
    kind,
    confidence,
    suggestions,
  }));
  return { digest: digestOf(passage), changes };
}

/** @param next gives the changes for the file's next passage, while there are any */
export function preparedEditor(
  next: () => Promise<PreparedChanges | undefined>,
  load: () => Promise<Editor>,
): PreparedEditor {
  return {
    load,
    async preparedFor(passage) {
      const prepared = await next();
      return prepared?.digest === digestOf(passage) ? prepared.changes : undefined;
    },
  };
}
