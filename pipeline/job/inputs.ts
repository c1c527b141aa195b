import type { Bytes, Warn } from "../../formats/bytes.js";
import { type DecodedSource, decode } from "../../formats/decode.js";
import type { ByteRange, ObjectStore } from "../../storage/object-store.js";
import { listSorted } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";

/** The lists that inform a clean-up without being cleaned. */
export const SIDE_ROLES = ["background", "foreign", "keep", "knownErrors"] as const;
export type SideRole = (typeof SIDE_ROLES)[number];
export type Role = "input" | SideRole;

export interface Input {
  /** What the user calls it. */
  name: string;
  role: Role;
  /** Its store, if that is not the job's own. */
  location?: string;
  key: string;
  size: number;
  version: string;
  /** Its path below the folder that it was found in, if it was not named itself. */
  pathInFolder?: string;
}

/** The object at `key`, or else all objects below it but hidden ones. */
export async function findInputs(store: ObjectStore, key: string, name: string, role: Role): Promise<Input[]> {
  const file = key === "" || key.endsWith("/") ? undefined : await store.stat(key);
  if (file) return [{ name, role, key, size: file.size, version: file.version }];
  const prefix = key === "" || key.endsWith("/") ? key : `${key}/`;
  return (await listSorted(store, prefix)).flatMap(({ key: found, size, version }) => {
    const pathInFolder = found.slice(prefix.length);
    if (/(^|\/)(\.|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(pathInFolder)) return [];
    return [{ name: `${name.replace(/\/$/, "")}/${pathInFolder}`, role, key: found, size, version, pathInFolder }];
  });
}

export async function* bytesOf(input: Input, home: string, range?: ByteRange): Bytes {
  yield* (await openStore(input.location ?? home)).read(input.key, range);
}

export function openInput(
  input: Input,
  home: string,
  encoding: string | undefined,
  warn: Warn,
): Promise<DecodedSource> {
  return decode({ name: input.name, bytes: bytesOf(input, home) }, encoding, warn);
}
