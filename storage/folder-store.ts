import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, open as openWithCallback, read, type Stats } from "node:fs";
import { lstat, open, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { codeOf } from "../core/input-error.js";
import type { Bytes } from "../formats/bytes.js";
import { nameOfBytes, systemPath } from "../formats/file-names.js";
import { makeFolder, syncFolder } from "./disk-sync.js";
import {
  type ByteRange,
  ChangedObjectError,
  MissingObjectError,
  type ObjectInfo,
  type ObjectStore,
} from "./object-store.js";
import { pathInFolder } from "./paths.js";

const UNFINISHED = ".ciccl-writing-";
const CHUNK = 1 << 20;
const LARGEST_READ = 1 << 30;

const openDescriptor = promisify(openWithCallback);
const readDescriptor = promisify(read);

const isMissing = (error: unknown): boolean => codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";

async function unlessMissing<T>(action: Promise<T>): Promise<T | undefined> {
  try {
    return await action;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** A path with its links followed. Its names need not be UTF-8. */
export async function realPath(path: string): Promise<string> {
  return nameOfBytes(await realpath(systemPath(path), "buffer"));
}

function infoOf(key: string, stats: Stats): ObjectInfo {
  return { key, size: stats.size, version: `${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}`, modified: stats.mtime };
}

/** Leaves the change time aside, which a backup's hard link or a chmod moves too. */
const hasBytesOf = (version: string, { size, mtimeMs }: Stats): boolean => version.startsWith(`${size}-${mtimeMs}-`);

export class FolderStore implements ObjectStore {
  readonly location: string;

  /** @param lasting whether what is put has to outlast a power cut; a scratch folder saves the wait for the disk */
  constructor(
    folder: string,
    private readonly lasting = true,
  ) {
    this.location = resolve(folder);
  }

  async put(key: string, body: Buffer | Bytes): Promise<void> {
    const path = this.pathOf(key);
    const draft = join(dirname(path), UNFINISHED + randomUUID());
    await makeFolder(dirname(path));
    try {
      const file = await open(draft, "wx");
      try {
        await writeFile(file, body);
        if (this.lasting) await file.sync();
      } finally {
        await file.close();
      }
      await rename(draft, path);
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
    if (this.lasting) await syncFolder(dirname(path));
  }

  async *read(key: string, range?: ByteRange, version?: string): AsyncGenerator<Buffer> {
    if (range && range.end <= range.start) return;
    const file = await unlessMissing(openDescriptor(systemPath(this.pathOf(key)), "r"));
    if (file === undefined) throw new MissingObjectError(this.location, key);
    const checked = (): Stats => {
      const stats = fstatSync(file);
      if (stats.isDirectory()) throw new MissingObjectError(this.location, key);
      if (version !== undefined && !hasBytesOf(version, stats)) throw new ChangedObjectError(this.location, key);
      return stats;
    };
    // A stream with its full-size buffers would cost a small file several times its reading.
    try {
      const end = Math.min(checked().size, range?.end ?? Number.POSITIVE_INFINITY);
      for (let at = range?.start ?? 0; at < end; ) {
        const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK, end - at));
        const { bytesRead } = await readDescriptor(file, chunk, 0, chunk.length, at);
        checked();
        if (bytesRead === 0) return;
        at += bytesRead;
        yield chunk.subarray(0, bytesRead);
      }
    } finally {
      closeSync(file);
    }
  }

  async readInto(key: string, target: Buffer): Promise<number> {
    const file = await unlessMissing(open(systemPath(this.pathOf(key)), "r"));
    if (!file) throw new MissingObjectError(this.location, key);
    const fill = async (start: number, end: number): Promise<number> => {
      let at = start;
      while (at < end) {
        const { bytesRead } = await file.read(target, at, Math.min(LARGEST_READ, end - at), at);
        if (bytesRead === 0) break;
        at += bytesRead;
      }
      return at;
    };
    try {
      // Most of the time goes to touching new memory, which two threads do side by side.
      const half = target.length > 8 * CHUNK ? Math.floor(target.length / 2) : target.length;
      const [first, second] = await Promise.all([fill(0, half), fill(half, target.length)]);
      return first < half ? first : second;
    } finally {
      await file.close();
    }
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    const stats = await unlessMissing(stat(systemPath(this.pathOf(key))));
    return stats?.isFile() ? infoOf(key, stats) : undefined;
  }

  list(prefix: string): AsyncIterable<ObjectInfo> {
    return this.walk(prefix, []);
  }

  async folders(prefix: string): Promise<string[]> {
    const folder = this.pathOf(prefix);
    const names: string[] = [];
    for (const entry of (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? []) {
      const target = entry.isSymbolicLink() ? await unlessMissing(stat(join(folder, entry.name))) : entry;
      if (target?.isDirectory()) names.push(entry.name);
    }
    return names.sort();
  }

  async move(from: string, to: string): Promise<void> {
    const path = this.pathOf(to);
    await makeFolder(dirname(path));
    await rename(this.pathOf(from), path);
    await syncFolder(dirname(path));
  }

  async remove(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
    await unlessMissing(syncFolder(dirname(this.pathOf(key))));
  }

  /** Of a folder that is a link, it removes the link, and leaves what that points to. */
  async removeAll(prefix: string): Promise<void> {
    const path = this.pathOf(prefix);
    const found = (await unlessMissing(stat(path))) ?? (await unlessMissing(lstat(path)));
    if (found && !found.isFile()) await rm(path, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Follows links, as users gather corpora with them, but not back into a folder above. */
  private async *walk(prefix: string, above: string[]): AsyncGenerator<ObjectInfo> {
    const folder = await unlessMissing(realPath(this.pathOf(prefix)));
    if (folder === undefined || above.includes(folder)) return;
    for (const name of (await unlessMissing(readdir(systemPath(folder), "buffer")))?.map(nameOfBytes) ?? []) {
      if (name.startsWith(UNFINISHED)) continue;
      const stats = await unlessMissing(stat(systemPath(join(folder, name))));
      if (stats?.isDirectory()) yield* this.walk(`${prefix}${name}/`, [...above, folder]);
      else if (stats?.isFile()) yield infoOf(prefix + name, stats);
    }
  }

  private pathOf(key: string): string {
    return pathInFolder(this.location, key);
  }
}
