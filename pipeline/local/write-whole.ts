import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { mkdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { onExit } from "signal-exit";
import { codeOf, InputError, messageOf } from "../../core/input-error.js";
import type { Bytes } from "../../formats/bytes.js";
import { shownName, systemPath } from "../../formats/file-names.js";

const COPY_BYTES = 1 << 20;

export interface InPlace {
  /** Asked once all bytes are there. A file without changes is not touched. */
  isChanged: () => boolean;
}

function tookOwner(draft: number, { uid, gid }: fs.Stats): boolean {
  const own = fs.fstatSync(draft);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(draft, uid, gid);
    return true;
  } catch {
    return false;
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  for (let at = start; at < end; ) {
    const length = fs.readSync(from, buffer, 0, Math.min(COPY_BYTES, end - at), at);
    at += fs.writeSync(to, buffer, 0, length, at);
  }
}

/** Keeps the file itself, and so its hard links and owner. It never yields, so a signal has to wait for its end. */
function overwrite(path: string, draft: number, onDamage: (error: unknown) => never): void {
  const file = fs.openSync(systemPath(path), "r+");
  try {
    const [before, after] = [fs.fstatSync(file).size, fs.fstatSync(draft).size];
    try {
      // Growing comes first, so that a full disk leaves the old text whole.
      copyRange(draft, file, before, after);
    } catch (error) {
      fs.ftruncateSync(file, before);
      throw error;
    }
    try {
      copyRange(draft, file, 0, Math.min(before, after));
      fs.ftruncateSync(file, after);
      fs.fsyncSync(file);
    } catch (error) {
      onDamage(error);
    }
  } finally {
    fs.closeSync(file);
  }
}

/**
 * Writes a whole file or nothing. One that it replaces keeps its mode and owner, and in place its hard links too.
 * Until then the draft is the user's alone, and it goes with the process.
 */
export async function writeWhole(path: string, bytes: Bytes, inPlace?: InPlace): Promise<void> {
  const earlier = await stat(systemPath(path)).catch(() => undefined);
  if (earlier && !earlier.isFile())
    throw new InputError(`${shownName(path)} is not a regular file. Choose another path.`);
  const draftPath = systemPath(join(dirname(path), `.ciccl-writing-${randomUUID()}`));
  let draft: number | undefined;
  let onlyWholeCopy = false;
  const discard = (): void => {
    if (draft !== undefined && !onlyWholeCopy) fs.rmSync(draftPath, { force: true });
  };
  const forget = onExit(discard);
  try {
    await mkdir(systemPath(dirname(path)), { recursive: true });
    draft = fs.openSync(draftPath, "wx+", earlier ? 0o600 : 0o666);
    for await (const chunk of bytes) {
      fs.writeFileSync(draft, chunk);
      // Lets a signal in, however fast the bytes come.
      await new Promise(setImmediate);
    }
    if (inPlace && !inPlace.isChanged()) return;
    if (earlier) {
      fs.fsyncSync(draft);
      const replaceable = !(inPlace && earlier.nlink > 1) && tookOwner(draft, earlier);
      if (inPlace && !replaceable)
        return overwrite(path, draft, (error) => {
          onlyWholeCopy = true;
          throw new Error(`${shownName(path)} is half written (${messageOf(error)}). Its text is in ${draftPath}.`);
        });
      fs.fchmodSync(draft, earlier.mode);
    }
    fs.renameSync(draftPath, systemPath(path));
  } catch (error) {
    if (!["EACCES", "EROFS"].includes(codeOf(error) ?? "")) throw error;
    throw new InputError(`${shownName(path)}: permission denied. Make it and its folder writable, or write elsewhere.`);
  } finally {
    if (draft !== undefined) fs.closeSync(draft);
    discard();
    forget();
  }
}
