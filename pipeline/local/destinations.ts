import { stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../core/input-error.js";
import { type ArchiveType, archiveTypeNamed } from "../../formats/containers/archive.js";
import { type Compression, compressionNamed, refuseUnwritable } from "../../formats/containers/compression.js";
import { shownName, storableName, systemPath } from "../../formats/file-names.js";
import { realPath } from "../../storage/folder-store.js";
import { addressOf, endsAsFolder, isS3, pathInFolder } from "../../storage/paths.js";
import type { Input } from "../job/inputs.js";

export interface Outputs {
  out?: string;
  inPlace?: boolean;
  log?: string;
  /** Whether the results are lists of changes rather than texts. */
  check: boolean;
}

export interface Destination {
  input: Input;
  /** A file, a member if there is an archive, or else standard output. */
  path?: string;
  compression?: Compression;
}

export interface Destinations {
  files: Destination[];
  archive?: { path: string; type: ArchiveType; compression?: Compression };
}

const OTHER_PACKING = /\.(7z|rar|lz4|lzma|lzo?|br|Z)$/;

const pathOf = (input: Input): string => join(input.location ?? "", input.key);

/** A path with its links followed, whether or not the file exists yet. */
async function resolved(path: string): Promise<string> {
  return realPath(path).catch(async () =>
    dirname(resolve(path)) === resolve(path)
      ? resolve(path)
      : join(await resolved(dirname(resolve(path))), basename(path)),
  );
}

/** What can be told before the inputs are opened. */
export function refuseOutputs(texts: string[], { out, inPlace, check }: Outputs): void {
  if (inPlace && (out || check)) throw new InputError("--in-place cannot go with --out or --check. Leave one out.");
  if (inPlace && texts.some((text) => text === "-" || isS3(text)))
    throw new InputError("--in-place needs local files. Use --out.");
  if (out && isS3(out))
    throw new InputError("--out must be a local path here. Use ciccl submit to correct text in a store.");
  if (out && OTHER_PACKING.test(out))
    throw new InputError(`--out ${out}: this packing cannot be written. Use .gz, .zst, .bz2, .xz, .zip or .tar.`);
}

/** Each file once, however many links lead to it, and packed as it is. */
async function ownPlaces(inputs: Input[]): Promise<Destination[]> {
  const files = new Map<string, Destination>();
  for (const input of inputs) {
    if (!input.mayChange) throw new InputError(`${input.name}: --in-place needs a regular file. Use --out.`);
    const path = await resolved(pathOf(input));
    const { dev, ino } = await stat(systemPath(path), { bigint: true });
    const identity = ino ? `${dev}:${ino}` : path;
    if (!files.has(identity)) files.set(identity, { input, path, compression: input.compression });
  }
  return [...files.values()];
}

async function placesAt(out: string, inputs: Input[], check: boolean): Promise<Destinations> {
  const isFolder = endsAsFolder(out) || (await stat(systemPath(out)).catch(() => undefined))?.isDirectory();
  const within = (input: Input): string =>
    (input.pathInFolder ?? basename(input.path ?? input.name)) + (check ? ".jsonl" : "");
  const named = (input: Input, path: string): Destination => ({ input, path, compression: compressionNamed(path) });
  const type = isFolder ? undefined : archiveTypeNamed(out);
  if (type) {
    const files = inputs.map((input) => named(input, storableName(within(input))));
    return { files, archive: { path: await resolved(out), type, compression: compressionNamed(out) } };
  }
  const several = inputs.length > 1 || inputs[0].pathInFolder !== undefined;
  if (several && !isFolder && compressionNamed(out))
    throw new InputError(`--out ${out}: several files need a folder, a .zip or a .tar, which may be packed.`);
  const files = inputs.map(async (input) => {
    const path = several || isFolder ? pathInFolder(out, within(input)) : out;
    return { ...named(input, path), path: await resolved(path) };
  });
  return { files: await Promise.all(files) };
}

/**
 * Where each input's result goes, and how it is packed. Refuses before anything is written.
 * @param found all files that were found, read or not: none may be overwritten unasked
 */
export async function destinationsOf(inputs: Input[], found: Input[], outputs: Outputs): Promise<Destinations> {
  const { out, inPlace, log, check } = outputs;
  let destinations: Destinations = { files: inputs.map((input) => ({ input })) };
  if (inPlace) destinations = { files: await ownPlaces(inputs) };
  else if (out) destinations = await placesAt(out, inputs, check);
  const { files, archive } = destinations;
  for (const { path = "", compression } of [...files, ...(archive ? [archive] : [])])
    await refuseUnwritable(shownName(path), compression);

  const sources = new Set(await Promise.all(found.map(async (input) => addressOf(await resolved(pathOf(input))))));
  const paths = files.map(({ path }) => path && (archive ? join(archive.path, path) : path));
  const taken = new Set<string>();
  for (const [i, path] of [...paths, archive?.path, log && (await resolved(log))].entries()) {
    if (!path) continue;
    if (sources.has(addressOf(path)) && (!inPlace || i >= paths.length))
      throw new InputError(
        `${shownName(path)} is an input, and would be overwritten. Choose another path, or ask for that with --in-place.`,
      );
    if (taken.has(addressOf(path)))
      throw new InputError(
        `two results would both be written to ${shownName(path)}. Name their common folder as the input.`,
      );
    taken.add(addressOf(path));
  }
  return destinations;
}
