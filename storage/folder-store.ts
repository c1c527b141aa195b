import { randomUUID } from "node:crypto";
import { createReadStream, type Stats } from "node:fs";
import { mkdir, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { codeOf } from "../core/input-error.js";
import type { Bytes } from "../formats/bytes.js";
import { type ByteRange, checkedKey, MissingObjectError, type ObjectInfo, type ObjectStore } from "./object-store.js";

const UNFINISHED = ".ciccl-writing-";

const isMissing = (error: unknown): boolean => codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";

async function unlessMissing<T>(action: Promise<T>): Promise<T | undefined> {
  try {
    return await action;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

function infoOf(key: string, stats: Stats): ObjectInfo {
  return { key, size: stats.size, version: `${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}`, modified: stats.mtime };
}

export class FolderStore implements ObjectStore {
  readonly location: string;

  constructor(folder: string) {
    this.location = resolve(folder);
  }

  async put(key: string, body: Buffer | Bytes): Promise<void> {
    const path = this.pathOf(key);
    const draft = join(dirname(path), UNFINISHED + randomUUID());
    await mkdir(dirname(path), { recursive: true });
    try {
      await writeFile(draft, body);
      await rename(draft, path);
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
  }

  async *read(key: string, range?: ByteRange): AsyncGenerator<Buffer> {
    if (range && range.end <= range.start) return;
    try {
      yield* createReadStream(this.pathOf(key), {
        start: range?.start,
        end: range && range.end - 1,
        highWaterMark: 1 << 20,
      });
    } catch (error) {
      throw isMissing(error) || codeOf(error) === "EISDIR" ? new MissingObjectError(this.location, key) : error;
    }
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    const stats = await unlessMissing(stat(this.pathOf(key)));
    return stats?.isFile() ? infoOf(key, stats) : undefined;
  }

  list(prefix: string): AsyncIterable<ObjectInfo> {
    return this.walk(prefix, []);
  }

  async folders(prefix: string): Promise<string[]> {
    const entries = (await unlessMissing(readdir(this.pathOf(prefix), { withFileTypes: true }))) ?? [];
    return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  }

  async move(from: string, to: string): Promise<void> {
    await mkdir(dirname(this.pathOf(to)), { recursive: true });
    await rename(this.pathOf(from), this.pathOf(to));
  }

  async remove(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
  }

  async removeAll(prefix: string): Promise<void> {
    await rm(this.pathOf(prefix), { recursive: true, force: true, maxRetries: 3 });
  }

  /** Follows links, as users gather corpora with them, but not back into a folder above. */
  private async *walk(prefix: string, above: string[]): AsyncGenerator<ObjectInfo> {
    const folder = await unlessMissing(realpath(this.pathOf(prefix)));
    if (folder === undefined || above.includes(folder)) return;
    for (const name of (await unlessMissing(readdir(folder))) ?? []) {
      const stats = name.startsWith(UNFINISHED) ? undefined : await unlessMissing(stat(join(folder, name)));
      if (stats?.isDirectory()) yield* this.walk(`${prefix}${name}/`, [...above, folder]);
      else if (stats?.isFile()) yield infoOf(prefix + name, stats);
    }
  }

  private pathOf(key: string): string {
    return join(this.location, checkedKey(key));
  }
}
