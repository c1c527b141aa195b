import { type PassThrough, Readable } from "node:stream";
import { ZipFile } from "yazl";
import type { Bytes } from "../../formats/bytes.js";

/** The same for every entry, so that the same files make the same archive. */
const ENTRY = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true };

export interface ZipEntry {
  name: string;
  bytes: () => Bytes;
}

/** Streams an archive, and opens one entry at a time. */
export async function* zipped(entries: ZipEntry[]): Bytes {
  const zip = new ZipFile();
  const archive = zip.outputStream as PassThrough;
  let reading: Readable | undefined;
  zip.on("error", (error) => archive.destroy(error));
  for (const { name, bytes } of entries) {
    zip.addReadStreamLazy(name, ENTRY, (give) => {
      if (archive.destroyed) return;
      reading = Readable.from(bytes(), { objectMode: false }).on("error", (error) => archive.destroy(error));
      give(null, reading);
    });
  }
  zip.end();
  try {
    yield* archive;
  } finally {
    reading?.destroy();
  }
}
