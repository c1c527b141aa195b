import { InputError } from "../../core/input-error.js";
import { abandon, collect, peek } from "../../formats/bytes.js";
import { archiveTypeOf } from "../../formats/containers/archive.js";
import { type Compression, compressionOf, unpacked } from "../../formats/containers/compression.js";
import { refuseOtherFiles, SNIFFED_BYTES, unreadableKindOf } from "../../formats/containers/file-kind.js";
import { inOrder } from "../in-order.js";
import { fileChoice, type Globs } from "./file-choice.js";
import { bytesOf, folderOf, type Input } from "./inputs.js";
import { PassedOver } from "./passed-over.js";
import { type Spool, unpackArchive } from "./unpack-archive.js";

const AT_ONCE = 16;

export interface ReadableInputs {
  inputs: Input[];
  /** For the user: what was passed over. */
  notes: string[];
}

/** An input's first bytes, unpacked. */
async function sniff(input: Input, home: string): Promise<{ input: Input; head: Buffer; compression?: Compression }> {
  const head = await collect(bytesOf(input, home, { start: 0, end: Math.min(input.size, SNIFFED_BYTES) }));
  const compression = compressionOf(head);
  if (!compression) return { input, head };
  const start = await peek((await unpacked({ name: input.name, bytes: bytesOf(input, home) })).bytes, SNIFFED_BYTES);
  await abandon(start.bytes);
  return { input, head: start.head, compression };
}

/**
 * Of the files that were found, those to read: archives are opened as folders, and of what lies in a folder, the globs
 * choose and what holds no text is passed over. Without a `spool`, archives stay shut.
 */
export async function readableInputs(
  found: Input[],
  home: string,
  options: Globs & { encoding?: string },
  spool: Spool | undefined,
): Promise<ReadableInputs> {
  const { encoding } = options;
  const choice = await fileChoice(options);
  const passedOver = new PassedOver();
  const chosen = found.filter((input) => choice.takes(input) || choice.enters(input));
  const groups: Input[][] = [];
  for await (const { input, head, compression } of inOrder(chosen, AT_ONCE, (each) => sniff(each, home))) {
    const type = archiveTypeOf(input.name, head);
    const kind = unreadableKindOf(input.name, head, encoding);
    // A zip is read from its end, which a packed one does not allow.
    if (spool && type && !(type === "zip" && compression))
      groups.push(await unpackArchive(input, type, { home, encoding, choice, passedOver, spool }));
    else if (!choice.takes(input)) continue;
    else if (kind && input.pathInFolder !== undefined) passedOver.add(kind, input.name);
    else if (type && !spool) throw new InputError(`${input.name}: an archive cannot be edited in place. Use --out.`);
    else {
      refuseOtherFiles(input.name, head);
      groups.push([{ ...input, compression }]);
    }
  }
  const inputs = groups.flat();
  const notes = passedOver.notes();
  const roles = new Set(inputs.map(({ role }) => role));
  const lost = found.find(({ role }) => !roles.has(role));
  if (lost) {
    const globs = options.include || options.exclude ? ", --include and --exclude" : "";
    throw new InputError(
      `${folderOf(lost)}: found nothing to read${notes[0] ? `, and ${notes[0]}` : "."} Check the path${globs}.`,
    );
  }
  return { inputs, notes };
}
