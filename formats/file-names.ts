import { isUtf8 } from "node:buffer";

/** A byte of a name that is not UTF-8 is held as the lone surrogate U+DC00 + byte, which no true name contains. */
const STRAY_BYTE = /([\udc80-\udcff])/gu;

export function nameOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = "";
  for (let at = 0; at < bytes.length; ) {
    const length = [1, 2, 3, 4].find((each) => isUtf8(bytes.subarray(at, at + each)));
    name += length ? bytes.toString("utf8", at, at + length) : String.fromCharCode(0xdc00 + bytes[at]);
    at += length ?? 1;
  }
  return name;
}

/** A path as the file system has to be given it. */
export function systemPath(path: string): string | Buffer {
  const parts = path.split(STRAY_BYTE);
  if (parts.length === 1) return path;
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))));
}

/** A name for messages, logs and keys, with its stray bytes as in a URL: caf%E9.txt. */
export function shownName(name: string): string {
  return name.replace(STRAY_BYTE, (byte) => `%${(byte.charCodeAt(0) & 0xff).toString(16).toUpperCase()}`);
}

/** The same, in characters that every store takes. */
export const storableName = (name: string): string => shownName(name).replace(/[\\\p{Cc}]/gu, encodeURIComponent);
