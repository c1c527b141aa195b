import { expect } from "vitest";
import { streamOf } from "../../formats/bytes.js";
import { decode } from "../../formats/decode.js";
import { type FormatOptions, formatOf } from "../../formats/input-format.js";
import { readList } from "../../formats/list/read-list.js";

export interface SourceOptions extends FormatOptions {
  name?: string;
  encoding?: string;
  chunkSize?: number;
}

/** Opens content as a file would be opened. */
export function sourceOf(content: string | Buffer, options: SourceOptions = {}, warnings: string[] = []) {
  const { name = "input", encoding, chunkSize = 1 << 20 } = options;
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkSize) }, (_, i) =>
    bytes.subarray(i * chunkSize, (i + 1) * chunkSize),
  );
  return decode({ name, bytes: streamOf(...chunks) }, encoding, (warning) => warnings.push(warning));
}

/** A list's rows, and what `clean` would take the file for. */
export const sinkInto = (rows: [string, number][]) => ({
  add: (word: string, count: number) => rows.push([word, count]),
  addBytes: (bytes: Buffer, from: number, to: number, count: number) =>
    rows.push([bytes.toString("utf8", from, to), count]),
});

export async function readRows(content: string | Buffer, options: SourceOptions = {}) {
  const rows: [string, number][] = [];
  const warnings: string[] = [];
  const source = await sourceOf(content, options, warnings);
  await readList(source, options, sinkInto(rows), (warning) => warnings.push(warning));
  return { rows, warnings, type: formatOf(source, options).type };
}

export const refusal = (message: RegExp) => ({ name: "InputError", message: expect.stringMatching(message) });
