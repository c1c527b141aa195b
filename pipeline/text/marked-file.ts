import { abandon } from "../../formats/bytes.js";
import { decode } from "../../formats/decode.js";
import { textFormatOf } from "../../formats/input-format.js";
import { lineBatches } from "../../formats/lines.js";
import type { LoggedChange } from "../../formats/text/logged-change.js";
import type { ObjectStore } from "../../storage/object-store.js";
import type { ReadingOptions } from "../options.js";
import { type MarkedPassage, markedText, withoutContext } from "./marked-text.js";

/** The keys of an edited file and of its log. `--check` leaves no text. */
export interface EditedFile {
  log: string;
  text?: string;
}

export interface MarkedPage {
  passages: MarkedPassage[];
  next: string | null;
}

const CHANGES_A_PAGE = 60;

async function* changeLines(store: ObjectStore, log: string): AsyncGenerator<string[]> {
  for await (const { lines } of lineBatches({ name: log, bytes: store.read(log) }, Number.POSITIVE_INFINITY))
    yield lines.filter((line) => line !== "");
}

/** A correction that a document repeats is one change. */
export async function countChanges(store: ObjectStore, log: string): Promise<number> {
  let count = 0;
  for await (const lines of changeLines(store, log))
    count += lines.filter((line) => !line.includes('"repeat":true')).length;
  return count;
}

/** The page of a file's changes that follows the first `after` lines of its log. */
export async function markedPage(
  store: ObjectStore,
  { log, text }: EditedFile,
  reading: ReadingOptions,
  after: number,
): Promise<MarkedPage> {
  const end = after + CHANGES_A_PAGE;
  const changes: LoggedChange[] = [];
  let read = 0;
  for await (const lines of changeLines(store, log)) {
    for (const line of lines.slice(Math.max(0, after - read), end - read)) changes.push(JSON.parse(line));
    read += lines.length;
    if (read > end) break;
  }
  const next = read > end ? String(end) : null;
  if (!text || changes.length === 0) return { passages: withoutContext(changes), next };
  const edited = await decode({ name: text, bytes: store.read(text) }, reading.encoding, () => {});
  try {
    return { passages: await markedText(edited, textFormatOf(edited, reading), changes), next };
  } finally {
    await abandon(edited.bytes);
  }
}
