import { isAscii } from "node:buffer";
import { InputError } from "../core/input-error.js";
import { abandon, type Bytes, countLineFeeds, peek, type Source, type Warn } from "./bytes.js";
import { type Compression, unpacked } from "./containers/compression.js";
import { isBinary, refuseOtherFiles } from "./containers/file-kind.js";
import { declaredEncoding } from "./documents/declared-encoding.js";
import {
  byteOrderMark,
  canonicalEncoding,
  isMostlyUtf8,
  refuseUnlessWestern,
  UTF8,
  unmarkedUtf16,
  WESTERN,
  wholeCharacters,
} from "./encoding.js";
import { OriginalBytes } from "./text/original-bytes.js";
import { transcode } from "./text/transcode.js";

const HEAD_SIZE = 1 << 18;
/** The signature, and the first byte of a page or of the footer. */
const PARQUET = /^PAR1[\x15\x16\x19]/;

/** How a file was stored. `encoding` stays unset while the file has been plain ASCII. */
export interface Packaging {
  compression: Compression | undefined;
  mark: Buffer;
  encoding: string | undefined;
  /** Parquet is not decoded: `bytes` are the file's own, and `head` is only its signature. */
  isParquet?: boolean;
}

/** A source as UTF-8, with its start at hand for telling formats apart. */
export interface DecodedSource extends Source {
  head: string;
  /** Whether `head` is all of it. */
  whole: boolean;
  packaging: Packaging;
  original: OriginalBytes;
  warn: Warn;
}

/** The one place where input is unpacked and decoded. A byte-order mark outranks `encoding`, and that what a document declares. */
export async function decode(source: Source, encoding: string | undefined, warn: Warn): Promise<DecodedSource> {
  const { name } = source;
  const { bytes, compression } = await unpacked(source);
  const start = await peek(bytes, HEAD_SIZE);
  const original = new OriginalBytes();
  if (PARQUET.test(start.head.toString("latin1", 0, 5))) {
    const packaging = { compression, mark: Buffer.alloc(0), encoding: undefined, isParquet: true };
    return { ...source, bytes: start.bytes, head: "PAR1", whole: false, packaging, original, warn };
  }
  try {
    refuseOtherFiles(name, start.head);
    const marked = byteOrderMark(start.head);
    const named = encoding && !/^(utf-?16|ucs-?2)$/i.test(encoding) ? canonicalEncoding(encoding) : undefined;
    const packaging: Packaging = {
      compression,
      mark: start.head.subarray(0, marked?.length ?? 0),
      encoding:
        marked?.encoding ??
        named ??
        unmarkedUtf16(start.head) ??
        (encoding ? "utf-16le" : declaredEncoding(start.head)),
    };
    if (!packaging.encoding) refuseBinary(name, start.head);
    const body = original.tap(skip(start.bytes, packaging.mark.length));
    const text = await peek(toUtf8(name, body, packaging, warn), HEAD_SIZE);
    original.release();
    refuseBinary(name, text.head);
    const head = text.head.toString("utf8", 0, wholeCharacters(text.head));
    return { ...source, bytes: text.bytes, head, whole: text.whole, packaging, original, warn };
  } catch (error) {
    await abandon(start.bytes);
    throw error;
  }
}

function refuseBinary(name: string, head: Buffer): void {
  if (isBinary(head))
    throw new InputError(`${name}: this is a binary file, not a word list or text. Give a text file.`);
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
    yield* transcode(name, rest, packaging.encoding, line, warn);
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

/** Enough of a source to tell its format. Its bytes are let go, and warnings are left to whoever reads it. */
export async function decodeHead(source: Source, encoding: string | undefined): Promise<DecodedSource> {
  const decoded = await decode(source, encoding, () => {});
  await abandon(decoded.bytes);
  return decoded;
}
