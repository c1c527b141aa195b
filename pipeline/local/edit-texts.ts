import { chmod, open, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../core/input-error.js";
import type { Bytes, Warn } from "../../formats/bytes.js";
import { compressionNamed, packed } from "../../formats/containers/compression.js";
import { decode } from "../../formats/decode.js";
import { jsonLines } from "../../formats/error-list.js";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { FolderStore } from "../../storage/folder-store.js";
import { isS3 } from "../../storage/open-store.js";
import { type Input, openInput } from "../job/inputs.js";
import type { ReadingOptions } from "../options.js";
import { StoredRun } from "../run/stored-run.js";
import { type EditCounts, editFile } from "../text/edit-file.js";
import { type Editing, loadEditor } from "../text/editors.js";
import { LocalInputs, STDIN } from "./local-inputs.js";

export interface TextEdit {
  texts: string[];
  run: string;
  editing: Editing;
  reading: ReadingOptions;
  out?: string;
  inPlace?: boolean;
  log?: string;
  toStdout: (bytes: Bytes) => Promise<void>;
  warn: Warn;
}

const pathOf = (input: Input): string => join(input.location ?? "", input.key);

/** A path with its links followed, whether or not the file exists yet. */
async function resolved(path: string): Promise<string> {
  return realpath(path).catch(async () =>
    dirname(resolve(path)) === resolve(path)
      ? resolve(path)
      : join(await resolved(dirname(resolve(path))), basename(path)),
  );
}

/** Where each input's result goes; undefined is standard output. Refuses before anything is written. */
async function destinationsOf(
  inputs: Input[],
  { out, inPlace, log, editing }: TextEdit,
): Promise<(string | undefined)[]> {
  const checking = editing.type === "correct" && editing.check;
  if (inPlace && (out || checking)) throw new InputError("--in-place cannot go with --out or --check. Leave one out.");
  if (inPlace && inputs.some((input) => input.name === "stdin" || isS3(input.name)))
    throw new InputError("--in-place needs local files. Use --out.");
  if (out && isS3(out))
    throw new InputError("--out must be a local path here. Use ciccl submit to correct text in a store.");
  const intoFolder =
    inputs.length > 1 ||
    inputs[0].pathInFolder !== undefined ||
    out?.endsWith("/") ||
    (await stat(out ?? "").catch(() => undefined))?.isDirectory();
  const within = (input: Input): string => (input.pathInFolder ?? basename(input.name)) + (checking ? ".jsonl" : "");
  const paths = await Promise.all(
    inputs.map((input) =>
      inPlace ? resolved(pathOf(input)) : out && resolved(intoFolder ? join(out, within(input)) : out),
    ),
  );

  const sources = new Set(await Promise.all(inputs.map((input) => resolved(pathOf(input)))));
  const taken = new Set<string>();
  for (const [i, path] of [...paths, log && (await resolved(log))].entries()) {
    if (!path) continue;
    if (sources.has(path) && (!inPlace || i === paths.length))
      throw new InputError(
        `${path} is an input, and would be overwritten. Choose another path, or ask for that with --in-place.`,
      );
    if (taken.has(path))
      throw new InputError(`two results would both be written to ${path}. Name their common folder as the input.`);
    taken.add(path);
  }
  return paths;
}

/** Writes a whole file or nothing, and keeps the permissions of one that it replaces. */
export async function writeWhole(path: string, bytes: Bytes): Promise<void> {
  const earlier = await stat(path).catch(() => undefined);
  if (earlier && !earlier.isFile()) throw new InputError(`${path} is not a regular file. Choose another path.`);
  await new FolderStore(dirname(path)).put(basename(path), bytes);
  if (earlier) await chmod(path, earlier.mode);
}

/** `ciccl apply` and `ciccl correct`. */
export function editTexts(edit: TextEdit): Promise<EditCounts> {
  const { texts, editing, reading, warn } = edit;
  return LocalInputs.with(async (local) => {
    const run = await StoredRun.open(edit.run);
    // A lone pipe is streamed as it comes.
    const piped = texts.length === 1 && texts[0] === STDIN;
    const inputs: Input[] = piped
      ? [{ name: "stdin", role: "input", location: "/dev", key: "stdin", size: 0, version: "" }]
      : await local.find(texts);
    const destinations = await destinationsOf(inputs, edit);
    const options = { ...reading, ...(editing.type === "correct" ? editing : {}) };
    const editor = (await loadEditor(run, editing.type))(options);
    const counts = { corrected: 0, flagged: 0 };
    const log = edit.log ? await open(edit.log, "w") : undefined;
    const onChanges = async (changes: LoggedChange[]): Promise<void> =>
      log?.writeFile([...jsonLines(changes)].join(""));
    try {
      for (const [i, input] of inputs.entries()) {
        const source = await (piped
          ? decode({ name: input.name, bytes: process.stdin }, reading.encoding, warn)
          : openInput(input, "", reading.encoding, warn));
        const bytes = editFile({ source, editor, options, counts, onChanges });
        const path = destinations[i];
        if (path)
          await writeWhole(path, packed(bytes, edit.inPlace ? source.packaging.compression : compressionNamed(path)));
        else await edit.toStdout(bytes);
      }
    } finally {
      await log?.close();
    }
    return counts;
  });
}
