import { InputError, quoted } from "../../core/input-error.js";
import { unpackedName } from "./compression.js";
import { ARCHIVE, kindOf } from "./file-kind.js";
import type { ArchiveFormat } from "./member.js";

export type ArchiveType = "zip" | "tar";

const LONGEST_PATH = 4096;

/** @param head the first bytes, unpacked */
export function archiveTypeOf(name: string, head: Buffer): ArchiveType | undefined {
  if (kindOf(name, head) !== ARCHIVE) return undefined;
  if (/^PK(\x03\x04|\x05\x06)/.test(head.toString("latin1", 0, 4))) return "zip";
  return head.toString("latin1", 257, 262) === "ustar" ? "tar" : undefined;
}

export function archiveTypeNamed(path: string): ArchiveType | undefined {
  return (["zip", "tar"] as const).find((type) => unpackedName(path).toLowerCase().endsWith(`.${type}`));
}

export const loadArchiveFormat = (type: ArchiveType): Promise<ArchiveFormat> =>
  type === "zip" ? import("./zip.js") : import("./tar.js");

/** A member's path below the archive's folder. A root or a drive is dropped, as tar and unzip do. */
export function pathInArchive(archive: string, claimed: string): string {
  const refusal = (fault: string): InputError =>
    new InputError(`${archive}: the member ${quoted(claimed)} ${fault}. Pack the files again, from their own folder.`);
  if (claimed.split(/[\\/]/).includes("..")) throw refusal("would lie outside the archive's folder");
  const steps = claimed.replace(/^[a-z]:\//i, "").split("/");
  const path = steps.filter((step) => step !== "" && step !== ".").join("/");
  if (path === "" || path.includes("\0") || path.length > LONGEST_PATH)
    throw refusal("has a name that no file can have");
  return path;
}
