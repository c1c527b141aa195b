import { FormNotes } from "../../core/context/form-notes.js";
import type { Change, Editor } from "../../core/correct/change.js";
import { textIn } from "../../formats/documents/layers.js";
import { readDocument } from "../../formats/documents/read-document.js";
import { textFormatOf } from "../../formats/input-format.js";
import { type LoggedChange, rewrite } from "../../formats/text/rewrite.js";
import { type SourceOptions, sourceOf } from "./sources.js";

export interface DocumentOptions extends SourceOptions {
  sectionBytes?: number;
}

const correction = (start: number, end: number, text: string): Change => ({
  start,
  end,
  action: "correct",
  kind: "known",
  confidence: 1,
  suggestions: [text],
});

/** Replaces exact stretches of the prose, wherever they stand. */
export function replacing(replacements: Record<string, string>): Editor {
  const latin1 = (text: string) => Buffer.from(text).toString("latin1");
  const byBytes = new Map(Object.entries(replacements).map(([from, to]) => [latin1(from), to]));
  const pattern = new RegExp([...byBytes.keys()].map((from) => from.replace(/[^\w\x80-\xff]/g, "\\$&")).join("|"), "g");
  return {
    changesIn: (block) =>
      Array.from(block.toString("latin1").matchAll(pattern), ({ 0: found, index }) =>
        correction(index, index + found.length, byBytes.get(found) as string),
      ),
  };
}

/** Offers each word, as it is written, to a function that may give another. */
export function editingWords(edit: (word: string) => string | undefined): Editor {
  const words = new FormNotes(() => undefined);
  return {
    changesIn(block) {
      words.tokenize(block);
      const { count, start, end } = words.tokenizer;
      return Array.from({ length: count }, (_, i) => i).flatMap((i) => {
        const text = edit(block.toString("utf8", start[i], end[i]));
        return text === undefined ? [] : [correction(start[i], end[i], text)];
      });
    },
  };
}

export async function readProse(content: string | Buffer, options: DocumentOptions = {}) {
  const warnings: string[] = [];
  const source = await sourceOf(content, options, warnings);
  const format = textFormatOf(source, options);
  const texts: string[] = [];
  const confidences: [string, number][] = [];
  for await (const { prose } of readDocument(source, format, options)) {
    texts.push(textIn(prose, format.type).toString());
    for (const { start, end, value } of prose.confidences)
      confidences.push([prose.text.toString("utf8", start, end), value]);
  }
  const text = texts.join("\n\n");
  return {
    type: format.type,
    text,
    flat: text.replace(/\s+/g, " ").trim(),
    sections: texts.length,
    confidences,
    warnings,
  };
}

export async function editDocument(content: string | Buffer, editor: Editor, options: DocumentOptions = {}) {
  const warnings: string[] = [];
  const source = await sourceOf(content, options, warnings);
  const blocks = [];
  for await (const block of rewrite(source, textFormatOf(source, options), editor, options)) blocks.push(block);
  const bytes = Buffer.concat(blocks.map((block) => block.bytes));
  return { bytes, text: bytes.toString(), changes: blocks.flatMap((block) => block.changes), warnings };
}

/** Undoes a change log, as the manual says to. */
export function undone(
  output: Buffer,
  changes: LoggedChange[],
  encode = (text: string): Buffer => Buffer.from(text),
): Buffer {
  return changes.reduceRight(
    (bytes, { outputOffset, original, replacement, action }) =>
      action === "flag"
        ? bytes
        : Buffer.concat([
            bytes.subarray(0, outputOffset),
            encode(original),
            bytes.subarray(outputOffset + encode(replacement).length),
          ]),
    output,
  );
}
