import { open, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Bytes, Warn } from "../../formats/bytes.js";
import { loadArchiveFormat } from "../../formats/containers/archive.js";
import { packed } from "../../formats/containers/compression.js";
import type { NewMember } from "../../formats/containers/member.js";
import { decode } from "../../formats/decode.js";
import type { FormatCounts } from "../../formats/documents/document-format.js";
import { jsonLines } from "../../formats/error-list.js";
import { systemPath } from "../../formats/file-names.js";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { FolderStore } from "../../storage/folder-store.js";
import { type Input, openInput } from "../job/inputs.js";
import { readableInputs } from "../job/readable-inputs.js";
import { OpenRun } from "../library/open-run.js";
import type { ReadingOptions } from "../options.js";
import { type EditCounts, editFile } from "../text/edit-file.js";
import type { Editing } from "../text/editors.js";
import { destinationsOf, refuseOutputs } from "./destinations.js";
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
    const editor = (await run.editor(editing.type))(options);
    const counts = { corrected: 0, flagged: 0 };
    const formats: FormatCounts = {};
    const members: NewMember[] = [];
    const log = edit.log ? await open(systemPath(edit.log), "w") : undefined;
    const onChanges = async (changes: LoggedChange[]): Promise<void> =>
      log?.writeFile([...jsonLines(changes)].join(""));
    try {
      for (const { input, path, compression } of files) {
        const source = await (piped
          ? decode({ name: input.name, bytes: process.stdin }, reading.encoding, warn)
          : openInput(input, "", reading.encoding, warn));
        const before = counts.corrected;
        const bytes = packed(editFile({ source, editor, options, counts, formats, onChanges }), compression);
        if (!path) await edit.toStdout(bytes);
        else if (archive) members.push(await asMember(local, path, bytes));
        else await writeWhole(path, bytes, inPlace ? { isChanged: () => counts.corrected > before } : undefined);
      }
    } finally {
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
