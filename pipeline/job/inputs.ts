import { InputError } from "../../core/input-error.js";
import type { Bytes, Source, Warn } from "../../formats/bytes.js";
import type { Compression } from "../../formats/containers/compression.js";
import { type DecodedSource, decode, decodeHead } from "../../formats/decode.js";
import { shownName } from "../../formats/file-names.js";
import {
  type ByteRange,
  ChangedObjectError,
  MissingObjectError,
  type ObjectStore,
} from "../../storage/object-store.js";
import { listSorted } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";
import type { Role } from "../roles.js";

export interface Input {
  /** What the user calls it. */
  name: string;
  /** The path as it was given, if it has bytes that `name` can only show. */
  path?: string;
  role: Role;
  /** Its store, if that is not the job's own. */
  location?: string;
  key: string;
  size: number;
  version: string;
  /** Whether `version` is the store's, and is checked at each read. A copy of our own, such as a pipe's, cannot change. */
  mayChange?: boolean;
  /** Its path below the folder that it was found in, if it was not named itself. */
  pathInFolder?: string;
  compression?: Compression;
  /** Its folder is mostly running text. */
  amongProse?: boolean;
  /** Set for a member of an archive: `key` then holds the unpacked members, and this one starts at `offset`. */
  member?: { offset: number };
}

/** What the user named to get this input: a folder, an archive or the file itself. */
export function folderOf({ name, pathInFolder }: Input): string {
  return pathInFolder === undefined ? name : name.split("/").slice(0, -pathInFolder.split("/").length).join("/");
}

export const isHidden = (pathInFolder: string): boolean =>
  /(^|\/)(\.|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(pathInFolder);

/** The object at `key`, or else all objects below it but hidden ones. */
export async function findInputs(store: ObjectStore, key: string, name: string, role: Role): Promise<Input[]> {
  const file = key === "" || key.endsWith("/") ? undefined : await store.stat(key);
  const path = shownName(name) === name ? undefined : name;
  if (file)
    return [{ name: shownName(name), path, role, key, size: file.size, version: file.version, mayChange: true }];
  const prefix = key === "" || key.endsWith("/") ? key : `${key}/`;
  return (await listSorted(store, prefix)).flatMap(({ key: found, size, version }) => {
    // An S3 key may hold "//", which no path can.
    const pathInFolder = found.slice(prefix.length).split("/").filter(Boolean).join("/");
    if (isHidden(pathInFolder)) return [];
    const named = `${name.replace(/\/+$/, "")}/${pathInFolder}`;
    return [{ name: shownName(named), role, key: found, size, version, mayChange: true, pathInFolder }];
  });
}

/** The code of the error for an input that is no longer what it was when it was found. */
export const INPUT_CHANGED = "CICCL_INPUT_CHANGED";

export async function* bytesOf(input: Input, home: string, range?: ByteRange): Bytes {
  const store = await openStore(input.location ?? home);
  const offset = input.member?.offset ?? 0;
  const { start, end } = range ?? { start: 0, end: input.size };
  const within = input.member ? { start: offset + start, end: offset + Math.min(end, input.size) } : range;
  try {
    yield* store.read(input.key, within, input.mayChange ? input.version : undefined);
  } catch (error) {
    if (!(error instanceof ChangedObjectError || error instanceof MissingObjectError)) throw error;
    const what = error instanceof MissingObjectError ? "deleted" : "overwritten";
    const message = `${input.name}: this input was ${what} while it was in use. Try again once it stays as it is.`;
    throw Object.assign(new InputError(message), { code: INPUT_CHANGED });
  }
}

export function sourceOf(input: Input, home: string, range?: ByteRange): Source {
  const access = { size: input.size, read: (start: number, end: number) => bytesOf(input, home, { start, end }) };
  return { name: input.name, bytes: bytesOf(input, home, range), amongProse: input.amongProse, access };
}

export function openInput(
  input: Input,
  home: string,
  encoding: string | undefined,
  warn: Warn,
): Promise<DecodedSource> {
  return decode(sourceOf(input, home), encoding, warn);
}

export const peekInput = (input: Input, home: string, encoding: string | undefined): Promise<DecodedSource> =>
  decodeHead(sourceOf(input, home), encoding);
