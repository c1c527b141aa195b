import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "../core/input-error.js";
import { abandon, type Bytes, countLineFeeds, peek, type Source, type Warn } from "./bytes.js";
import { type Compression, unpacked } from "./containers/compression.js";
import { refuseOtherFiles } from "./containers/file-kind.js";
import {
  byteOrderMark,
  canonicalEncoding,
  isMostlyUtf8,
  refuseBinary,
  refuseUnlessWestern,
  UTF8,
  unmarkedUtf16,
  WESTERN,
  wholeCharacters,
} from "./encoding.js";

const HEAD_SIZE = 1 << 18;

/** How a file was stored. `encoding` stays unset while the file has been plain ASCII. */
export interface Packaging {
  compression: Compression | undefined;
  mark: Buffer;
  encoding: string | undefined;
}

/** A source as UTF-8, with its start at hand for telling formats apart. */
export interface DecodedSource extends Source {
  head: string;
  /** Whether `head` is all of it. */
  whole: boolean;
  packaging: Packaging;
}

/** The one place where input is unpacked and decoded. A byte-order mark outranks `encoding`. */
export async function decode(source: Source, encoding: string | undefined, warn: Warn): Promise<DecodedSource> {
  const { name } = source;
  const { bytes, compression } = await unpacked(source);
  const start = await peek(bytes, HEAD_SIZE);
  try {
    refuseOtherFiles(name, start.head);
    const marked = byteOrderMark(start.head);
    const named = encoding && !/^(utf-?16|ucs-?2)$/i.test(encoding) ? canonicalEncoding(encoding) : undefined;
    const packaging: Packaging = {
      compression,
      mark: start.head.subarray(0, marked?.length ?? 0),
      encoding: marked?.encoding ?? named ?? unmarkedUtf16(start.head) ?? (encoding && "utf-16le"),
    };
    if (!packaging.encoding) refuseBinary(name, start.head);
    const text = await peek(toUtf8(name, skip(start.bytes, packaging.mark.length), packaging, warn), HEAD_SIZE);
    refuseBinary(name, text.head);
    const head = text.head.toString("utf8", 0, wholeCharacters(text.head));
    return { ...source, bytes: text.bytes, head, whole: text.whole, packaging };
  } catch (error) {
    await abandon(start.bytes);
    throw error;
  }
}

async function* skip(bytes: Bytes, count: number): AsyncGenerator<Buffer> {
  let left = count;
  for await (const chunk of bytes) {
    if (chunk.length > left) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** Passes ASCII through, and settles the encoding on the stretch that starts at the first other byte. */
async function* toUtf8(name: string, bytes: Bytes, packaging: Packaging, warn: Warn): AsyncGenerator<Buffer> {
  let rest = bytes;
  let line = 1;
  try {
    while (!packaging.encoding) {
      const iterator = rest[Symbol.asyncIterator]();
      const next = await iterator.next();
      if (next.done) return;
      const chunk: Buffer = next.value;
      const plain = isAscii(chunk) ? chunk.length : chunk.findIndex((byte) => byte >= 0x80);
      line += countLineFeeds(chunk, plain);
      rest = { [Symbol.asyncIterator]: () => iterator };
      if (plain > 0) yield chunk.subarray(0, plain);
      if (plain === chunk.length) continue;
      const sample = await peek(prepend(chunk.subarray(plain), rest), HEAD_SIZE);
      rest = sample.bytes;
      const judged = sample.whole ? sample.head : sample.head.subarray(0, wholeCharacters(sample.head));
      packaging.encoding = isMostlyUtf8(judged) ? UTF8 : WESTERN;
      if (packaging.encoding === UTF8) break;
      await refuseUnlessWestern(`${name}:${line}`, judged);
      warn(`${name}:${line}: not UTF-8, so read as Windows-1252 (Latin-1). Use --encoding if it is another.`);
    }
    if (packaging.encoding === UTF8) return yield* rest;
    yield* transcode(name, rest, packaging.encoding);
  } finally {
    await abandon(rest);
  }
}

async function* prepend(first: Buffer, rest: Bytes): AsyncGenerator<Buffer> {
  try {
    yield first;
    yield* rest;
  } finally {
    await abandon(rest);
  }
}

/** The five bytes that Windows-1252 leaves undefined keep their Latin-1 meaning, so that no byte is lost. */
const WESTERN_HIGH = Array.from({ length: 32 }, (_, i) => {
  const byte = Buffer.of(0x80 + i);
  return iconv.decode(byte, WESTERN).replace("\ufffd", byte.toString("latin1"));
});

async function* transcode(name: string, bytes: Bytes, encoding: string): AsyncGenerator<Buffer> {
  if (encoding === WESTERN) {
    for await (const chunk of bytes) {
      yield Buffer.from(chunk.toString("latin1").replace(/[\x80-\x9f]/g, (c) => WESTERN_HIGH[c.charCodeAt(0) - 0x80]));
    }
    return;
  }
  const decoder = iconv.getDecoder(encoding as iconv.Encoding, { stripBOM: false });
  let held = "";
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    const text = held + decoder.write(chunk);
    held = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield Buffer.from(held ? text.slice(0, -1) : text);
  }
  // The decoder would drop half a character without a word.
  const unitBytes = Number(/^utf-?(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
  if (size % unitBytes !== 0)
    throw new InputError(
      `${name}: the ${encoding} text is cut off inside a character. Copy or download the file again.`,
    );
  yield Buffer.from(held + (decoder.end() ?? ""));
}

/** The inverse of `decode` for one stretch of text, or undefined if the encoding lacks one of its characters. */
export function encode(text: string, encoding: string): Buffer | undefined {
  if (encoding === WESTERN) {
    const latin1 = text.replace(/[^\0-\x7f\xa0-\xff]/g, (c) => {
      const at = WESTERN_HIGH.indexOf(c);
      return at < 0 ? "\ufffd" : String.fromCharCode(0x80 + at);
    });
    return latin1.includes("\ufffd") ? undefined : Buffer.from(latin1, "latin1");
  }
  const bytes = iconv.encode(text, encoding as iconv.Encoding);
  return iconv.decode(bytes, encoding as iconv.Encoding, { stripBOM: false }) === text ? bytes : undefined;
}
