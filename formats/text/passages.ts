import type { Change, Editor } from "../../core/correct/change.js";
import type { TextFormat } from "../input-format.js";
import { type TextRecord, textRecords } from "./json-lines.js";

const BACKSLASH = 0x5c;
/** Between records, so that no word is joined across them. */
const SEPARATOR = "\n\n";

/** Turns rising offsets in a record's text into offsets in the block, stepping over JSON's escapes. */
function offsetsIn(block: Buffer, record: TextRecord): (offset: number) => number {
  let raw = record.start;
  let decoded = 0;
  return (offset) => {
    while (decoded < offset) {
      const escaped =
        block[raw] === BACKSLASH &&
        /^\\(?:ud[89ab]\w\w\\ud[c-f]\w\w|u\w{4}|.)/i.exec(block.toString("latin1", raw, raw + 12))?.[0];
      raw += escaped ? escaped.length : 1;
      decoded += escaped ? Buffer.byteLength(JSON.parse(`"${escaped}"`)) : 1;
    }
    return raw;
  };
}

/** The editor's changes to a block of a file. In JSON Lines only the text field is edited. */
export function changesInBlock(editor: Editor, block: Buffer, format: TextFormat): Change[] {
  if (format.type === "text") return editor.changesIn(block);
  // Bytes that are not UTF-8 decode to another length, so such a record is left as it is.
  const records = [...textRecords(block, format.field)].filter(
    ({ start, end, text }) =>
      !text.includes("\ufffd") || Buffer.byteLength(block.toString("utf8", start, end)) === end - start,
  );
  const changes = editor.changesIn(Buffer.from(records.map((record) => record.text).join(SEPARATOR)));
  let next = 0;
  let recordStart = 0;
  for (const record of records) {
    const recordEnd = recordStart + Buffer.byteLength(record.text);
    const inBlock = offsetsIn(block, record);
    for (; next < changes.length && changes[next].start < recordEnd; next++) {
      changes[next] = {
        ...changes[next],
        start: inBlock(changes[next].start - recordStart),
        end: inBlock(changes[next].end - recordStart),
      };
    }
    recordStart = recordEnd + SEPARATOR.length;
  }
  return changes;
}

export function asWrittenIn(format: TextFormat, text: string): string {
  return format.type === "jsonl" ? JSON.stringify(text).slice(1, -1) : text;
}
