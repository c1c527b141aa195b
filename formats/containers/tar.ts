import { pipeline } from "node:stream/promises";
import { extract, type Header, pack } from "tar-stream";
import { codeOf, InputError, isInputError, messageOf } from "../../core/input-error.js";
import type { Bytes } from "../bytes.js";
import { nameOfBytes } from "../file-names.js";
import { unpacked } from "./compression.js";
import type { ArchiveFile, Member, NewMember } from "./member.js";

const BLOCK_BYTES = 512;

function memberOf({ type, name, linkname, pax }: Header, bytes: Bytes): Member {
  // The library has read the extended header as UTF-8, and the plain one byte for byte.
  const extended = pax as { path?: string; linkpath?: string } | null;
  const named = (plain: string): string => nameOfBytes(Buffer.from(plain, "latin1"));
  const path = extended?.path ?? named(name);
  if (type === "link") return { type: "hard-link", path, target: extended?.linkpath ?? named(linkname ?? "") };
  return type === "file" || type === "contiguous-file" ? { type: "file", path, bytes } : { type: "other", path };
}

export async function* membersOf({ name, read }: ArchiveFile): AsyncGenerator<Member> {
  const entries = extract({ filenameEncoding: "latin1" } as Parameters<typeof extract>[0]);
  let failure: unknown;
  const explained = (error: unknown): unknown => {
    const cause = failure ?? error;
    if (isInputError(cause) || (failure && codeOf(cause))) return cause;
    const fault = /end of data/.test(messageOf(cause)) ? "cut off" : "damaged";
    return new InputError(`${name}: the tar archive is ${fault}. Copy or download the file again.`);
  };

  /** A tar ends in empty blocks. Without them, one that is cut off between two members would look whole. */
  async function* content(): Bytes {
    try {
      let last: Buffer = Buffer.alloc(0);
      for await (const chunk of (await unpacked({ name, bytes: read() })).bytes) {
        last = Buffer.concat([last, chunk.subarray(-BLOCK_BYTES)]).subarray(-BLOCK_BYTES);
        yield chunk;
      }
      if (last.some((byte) => byte !== 0)) throw new Error("Unexpected end of data");
    } catch (error) {
      failure = error;
      throw error;
    }
  }

  const feeding = pipeline(content(), entries);
  // Awaited after the last member.
  feeding.catch(() => {});
  try {
    for await (const entry of entries) {
      const chunks = (entry as Bytes)[Symbol.asyncIterator]();
      const next = (): Promise<IteratorResult<Buffer>> =>
        chunks.next().catch((error) => Promise.reject(explained(error)));
      // It has no `return`, since closing one member would close the archive.
      if (entry.header.type !== "directory") yield memberOf(entry.header, { [Symbol.asyncIterator]: () => ({ next }) });
      while (!(await next()).done);
    }
    await feeding;
  } catch (error) {
    throw explained(error);
  }
}

export async function* write(members: NewMember[]): Bytes {
  const archive = pack();
  async function fill(): Promise<void> {
    for (const { path, size, read } of members) await pipeline(read(), archive.entry({ name: path, size }));
    archive.finalize();
  }
  fill().catch((error) => archive.destroy(error));
  yield* archive as Bytes;
}
