import { type FileHandle, open, stat } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { Editor } from "../../core/correct/change.js";
import { type Bytes, peek, type Warn } from "../../formats/bytes.js";
import { loadArchiveFormat } from "../../formats/containers/archive.js";
import { packed } from "../../formats/containers/compression.js";
import type { NewMember } from "../../formats/containers/member.js";
import { type DecodedSource, decode, decodeHead } from "../../formats/decode.js";
import type { FormatCounts } from "../../formats/documents/document-format.js";
import { jsonLines } from "../../formats/error-list.js";
import { systemPath } from "../../formats/file-names.js";
import { tee } from "../../formats/tee.js";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { FolderStore } from "../../storage/folder-store.js";
import { type Input, openInput, peekInput } from "../job/inputs.js";
import { readableInputs } from "../job/readable-inputs.js";
import { OpenRun } from "../library/open-run.js";
import type { ReadingOptions } from "../options.js";
import { type EditCounts, editFile } from "../text/edit-file.js";
import type { Editing } from "../text/editors.js";
import { destinationsOf, refuseOutputs } from "./destinations.js";
import { EditThreads, repaysSecondPass, threadsFor } from "./edit-threads.js";
import { LocalInputs, STDIN } from "./local-inputs.js";
import { writeWhole } from "./write-whole.js";

export interface TextEdit {
  texts: string[];
  run: string;
  editing: Editing;
  reading: ReadingOptions;
  out?: string;
  inPlace?: boolean;
  log?: string;
  threads?: number;
  toStdout: (bytes: Bytes) => Promise<void>;
  warn: Warn;
}

const PIPE: Input = { name: "stdin", role: "input", location: "/dev", key: "stdin", size: 0, version: "" };

/** A result waits on disk for its archive, since a tar gives each size before the bytes. */
async function asMember(local: LocalInputs, path: string, bytes: Bytes): Promise<NewMember> {
  const { location, key } = await local.spool(bytes);
  const { size } = await stat(join(location, key));
  return { path, size, read: () => new FolderStore(location).read(key) };
}

/** A shorter pipe is not worth threads. */
const LONG_PIPE = 256 << 10;

interface Reading {
  open: (input: Input) => Promise<DecodedSource>;
  threads?: EditThreads;
}

async function readingOfFiles(edit: TextEdit, inputs: Input[]): Promise<Reading> {
  const { encoding } = edit.reading;
  const count = threadsFor(inputs, edit.editing.type, edit.threads ?? 1);
  const firstPass = inputs.map((input) => () => openInput(input, "", encoding, () => {}));
  const largest = (): Input => inputs.reduce((best, input) => (input.size > best.size ? input : best));
  const hasThreads = count > 1 && (await repaysSecondPass(edit, () => peekInput(largest(), "", encoding)));
  return {
    open: (input) => openInput(input, "", encoding, edit.warn),
    threads: hasThreads ? new EditThreads(edit, firstPass, count) : undefined,
  };
}

async function readingOfPipe(edit: TextEdit): Promise<Reading> {
  const open = (bytes: Bytes, warn: Warn): Promise<DecodedSource> =>
    decode({ name: PIPE.name, bytes }, edit.reading.encoding, warn);
  const { threads = 1 } = edit;
  const { head, whole, bytes } = await peek(process.stdin, LONG_PIPE);
  const start = { name: PIPE.name, bytes: Readable.from([head]) };
  if (whole || threads === 1 || !(await repaysSecondPass(edit, () => decodeHead(start, edit.reading.encoding))))
    return { open: () => open(bytes, edit.warn) };
  const [ahead, behind] = tee(bytes);
  return {
    open: () => open(behind, edit.warn),
    threads: new EditThreads(edit, [() => open(ahead, () => {})], threads),
  };
}

/** `ciccl apply` and `ciccl correct`. */
export function editTexts(edit: TextEdit): Promise<EditCounts & { formats: FormatCounts }> {
  const { texts, editing, reading, inPlace, warn } = edit;
  return LocalInputs.with(async (local) => {
    const outputs = { ...edit, check: editing.type === "correct" && editing.check };
    refuseOutputs(texts, outputs);
    const run = await OpenRun.at(edit.run);
    // A lone pipe is streamed as it comes.
    const piped = texts.length === 1 && texts[0] === STDIN;
    const found = piped ? [PIPE] : await local.find(texts);
    const { inputs, notes } = piped
      ? { inputs: found, notes: [] }
      : await readableInputs(found, "", reading, inPlace ? undefined : local.spool);
    const { files, archive } = await destinationsOf(inputs, found, outputs);
    for (const note of notes) warn(note);
    const options = { ...reading, ...(editing.type === "correct" ? editing : {}) };
    const load = async (): Promise<Editor> => (await run.editor(editing.type))(options);
    const { open: openSource, threads } = piped
      ? await readingOfPipe(edit)
      : await readingOfFiles(
          edit,
          files.map(({ input }) => input),
        );
    const counts = { corrected: 0, flagged: 0 };
    const formats: FormatCounts = {};
    const members: NewMember[] = [];
    let log: FileHandle | undefined;
    const onChanges = async (changes: LoggedChange[]): Promise<void> =>
      log?.writeFile([...jsonLines(changes)].join(""));
    try {
      await (threads?.load() ?? load());
      if (edit.log) log = await open(systemPath(edit.log), "w");
      for (const [file, { input, path, compression }] of files.entries()) {
        const [source, editor] = [await openSource(input), threads?.editorFor(file, load) ?? (await load())];
        const before = counts.corrected;
        const bytes = packed(editFile({ source, editor, options, counts, formats, onChanges }), compression);
        if (!path) await edit.toStdout(bytes);
        else if (archive) members.push(await asMember(local, path, bytes));
        else await writeWhole(path, bytes, inPlace ? { isChanged: () => counts.corrected > before } : undefined);
      }
    } finally {
      await threads?.close();
      // The first pass may still be waiting for more.
      if (piped) process.stdin.destroy();
      await log?.close();
    }
    if (archive)
      await writeWhole(
        archive.path,
        packed((await loadArchiveFormat(archive.type)).write(members), archive.compression),
      );
    return { ...counts, formats };
  });
}
