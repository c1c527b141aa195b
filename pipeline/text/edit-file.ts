import type { Editor } from "../../core/correct/change.js";
import { type Bytes, batched } from "../../formats/bytes.js";
import type { DecodedSource } from "../../formats/decode.js";
import { countFormat, type FormatCounts } from "../../formats/documents/document-format.js";
import { jsonLines } from "../../formats/error-list.js";
import { type FormatOptions, textFormatOf } from "../../formats/input-format.js";
import type { PreparedEditor } from "../../formats/text/passages.js";
import { type LoggedChange, rewrite } from "../../formats/text/rewrite.js";

export interface EditCounts {
  corrected: number;
  flagged: number;
}

export interface FileEdit {
  source: DecodedSource;
  editor: Editor | PreparedEditor;
  options: FormatOptions & { check?: boolean };
  /** These two are added to as the file is read. */
  counts: EditCounts;
  formats: FormatCounts;
  onChanges?: (changes: LoggedChange[]) => Promise<void>;
}

/** The edited file or, with `check`, its changes as JSON Lines. */
export async function* editFile({ source, editor, options, counts, formats, onChanges }: FileEdit): Bytes {
  const format = textFormatOf(source, options);
  countFormat(formats, format.type);
  for await (const { bytes, changes } of rewrite(source, format, editor)) {
    for (const { action, repeat } of changes) if (!repeat) counts[action === "correct" ? "corrected" : "flagged"]++;
    await onChanges?.(changes);
    if (options.check)
      yield* batched(jsonLines(changes.map(({ outputOffset: _, replacement: __, ...position }) => position)));
    else yield bytes;
  }
}
