import { isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import yauzl, { type Entry } from "yauzl";
import { codeOf, InputError, isInputError } from "../../core/input-error.js";
import { type Bytes, collect } from "../bytes.js";
import { BadPacking } from "./codec.js";
import { refuseBomb, unpacked } from "./compression.js";
import { inflated } from "./gzip.js";
import type { ArchiveFile, Member, NewMember } from "./member.js";

const WINDOW_BYTES = 1 << 20;
const [STORED, DEFLATED] = [0, 8];
/** bzip2, zstd and xz, which are stored as their own files would be. */
const FRAMED = [12, 93, 95];

/** Serves a zip's many small reads from one large one, which matters in a bucket. */
class WindowedReader extends yauzl.RandomAccessReader {
  private window = { start: 0, bytes: Buffer.alloc(0) as Buffer };

  constructor(private readonly file: ArchiveFile) {
    super();
  }

  async *range(start: number, end: number): Bytes {
    for (let at = start; at < end; ) {
      if (at >= this.file.size) throw new BadPacking("cut off");
      if (at < this.window.start || at >= this.window.start + this.window.bytes.length) {
        const bytes = await collect(this.file.read({ start: at, end: Math.min(this.file.size, at + WINDOW_BYTES) }));
        if (bytes.length === 0) throw new BadPacking("cut off");
        this.window = { start: at, bytes };
      }
      const chunk = this.window.bytes.subarray(at - this.window.start, end - this.window.start);
      at += chunk.length;
      yield chunk;
    }
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    start: number,
    done: (error: Error | null) => void,
  ): void {
    collect(this.range(start, start + length))
      .then((bytes) => {
        bytes.copy(target, offset);
        done(null);
      })
      .catch(done);
  }
}

function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  // Many programs write UTF-8 without the flag that says so.
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? 0x800 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

const isSymbolicLink = (entry: Entry): boolean => entry.externalFileAttributes >>> 28 === 0xa;

function explained(name: string, error: unknown): unknown {
  if (isInputError(error) || codeOf(error)?.match(/^E[A-Z]+$/)) return error;
  return new InputError(`${name}: the zip archive is damaged or cut off. Copy or download the file again.`);
}

async function* contentOf(name: string, zip: yauzl.ZipFile, reader: WindowedReader, entry: Entry): Bytes {
  const { compressionMethod: method, compressedSize } = entry;
  if (entry.isEncrypted()) throw new InputError(`${name}: this member is encrypted. Unpack the archive first.`);
  if (![STORED, DEFLATED, ...FRAMED].includes(method))
    throw new InputError(`${name}: zip's method ${method} cannot be read. Unpack the archive first.`);
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    let bytes = reader.range(fileDataStart, fileDataStart + compressedSize);
    if (method === DEFLATED && compressedSize > 0) bytes = inflated(bytes, createInflateRaw({ chunkSize: 1 << 16 }));
    if (FRAMED.includes(method)) bytes = (await unpacked({ name, bytes })).bytes;
    let [size, checksum] = [0, 0];
    for await (const chunk of bytes) {
      size += chunk.length;
      checksum = crc32(chunk, checksum);
      refuseBomb(name, size, compressedSize);
      yield chunk;
    }
    if (size !== entry.uncompressedSize || checksum !== entry.crc32) throw new BadPacking("damaged");
  } catch (error) {
    throw explained(name, error);
  }
}

export async function* membersOf(file: ArchiveFile): AsyncGenerator<Member> {
  const reader = new WindowedReader(file);
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(reader, file.size, {
      decodeStrings: false,
      autoClose: false,
    });
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    for (const entry of entries) {
      const path = pathOf(entry);
      if (isSymbolicLink(entry)) yield { type: "other", path };
      else if (!path.endsWith("/"))
        yield { type: "file", path, bytes: contentOf(`${file.name}/${path}`, zip, reader, entry) };
    }
  } catch (error) {
    throw explained(file.name, error);
  }
}

export async function* write(members: NewMember[]): Bytes {
  const zip = new (await import("yazl")).ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): unknown => output.destroy(error);
  zip.on("error", fail);
  for (const { path, size, read } of members)
    zip.addReadStreamLazy(path, { size }, (give) => give(null, Readable.from(read()).on("error", fail)));
  zip.end();
  yield* output;
}
