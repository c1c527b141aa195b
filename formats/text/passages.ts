import type { Change, Editor, WordConfidence } from "../../core/correct/change.js";
import type { DecodedSource } from "../decode.js";
import type { TextFormat } from "../documents/document-format.js";
import { layersOf } from "../documents/layers.js";
import type { Layers } from "../documents/model/placed-changes.js";
import type { Prose } from "../documents/model/prose.js";
import { readDocument } from "../documents/read-document.js";

/** The prose of one section, as an editor is given it. Its changes depend on nothing else. */
export interface Passage {
  text: Buffer;
  confidences: readonly WordConfidence[];
}

/** An editor whose work was mostly done ahead, by other threads or tasks. */
export interface PreparedEditor {
  /** Asked for each passage in turn. */
  preparedFor(passage: Passage): Promise<Change[] | undefined>;
  /** For what was not prepared. */
  load(): Promise<Editor>;
}

export function passageOf(layers: Layers): Passage | undefined {
  const { text, confidences, length } = layers.at(-1) as Prose;
  return length > 0 ? { text, confidences } : undefined;
}

/** The passages that `rewrite` will ask for. Parquet is edited page by page, and has none. */
export async function* passagesOf(source: DecodedSource, format: TextFormat): AsyncGenerator<Passage> {
  if (format.type === "parquet") return;
  for await (const { prose } of readDocument(source, format)) {
    const passage = passageOf(layersOf(prose, format.type));
    if (passage) yield passage;
  }
}
