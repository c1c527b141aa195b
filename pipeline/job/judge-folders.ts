import { isInputError } from "../../core/input-error.js";
import { formatOf } from "../../formats/input-format.js";
import { isDoubtfulList } from "../../formats/list/looks-like-list.js";
import { allInOrder } from "../in-order.js";
import type { ReadingOptions } from "../options.js";
import { folderOf, type Input, peekInput } from "./inputs.js";

const SAMPLED_FILES = 32;
/** A file's vote grows with its size up to that of a page, so that one long list does not outvote a book. */
const PAGE_BYTES = 2000;
const AT_ONCE = 8;

/** Above 0 for running text, and below for a list. */
async function voteOf(input: Input, home: string, options: ReadingOptions): Promise<number> {
  try {
    const source = await peekInput(input, home, options.encoding);
    const { type } = formatOf(source, options);
    if (type === "delimited-list" && isDoubtfulList(source)) return 0;
    return Math.min(source.head.length, PAGE_BYTES) * (type === "delimited-list" || type === "json-list" ? -1 : 1);
  } catch (error) {
    // The task that reads the file reports it, unless the folder's verdict makes it readable.
    if (isInputError(error)) return 0;
    throw error;
  }
}

/** Marks the files of folders that are mostly running text, where a page that looks like a short list is not one. */
export async function judgeFolders(inputs: Input[], home: string, options: ReadingOptions): Promise<Input[]> {
  if (options.inputFormat) return inputs;
  const folders = new Map<string, Input[]>();
  for (const input of inputs) {
    if (input.role !== "input" || input.pathInFolder === undefined) continue;
    const folder = folderOf(input);
    if (!folders.has(folder)) folders.set(folder, []);
    folders.get(folder)?.push(input);
  }
  const amongProse = new Set<Input>();
  for (const files of folders.values()) {
    const size = Math.min(SAMPLED_FILES, files.length);
    const sample = Array.from({ length: size }, (_, i) => files[Math.floor(((i + 0.5) * files.length) / size)]);
    const votes = await allInOrder(sample, AT_ONCE, (input) => voteOf(input, home, options));
    if (votes.reduce((sum, vote) => sum + vote, 0) > 0) for (const file of files) amongProse.add(file);
  }
  return inputs.map((input) => (amongProse.has(input) ? { ...input, amongProse: true } : input));
}
