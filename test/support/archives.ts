import { collect, streamOf } from "../../formats/bytes.js";
import { type ArchiveType, loadArchiveFormat } from "../../formats/containers/archive.js";

export const JPEG = Buffer.from("\xff\xd8\xff\xe0\0\x10JFIF\0", "latin1");

export async function archiveOf(type: ArchiveType, files: Record<string, string | Buffer>) {
  const members = Object.entries(files).map(([path, content]) => ({
    path,
    size: Buffer.byteLength(content),
    read: () => streamOf(content),
  }));
  return collect((await loadArchiveFormat(type)).write(members));
}
