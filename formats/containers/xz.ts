import library from "xz-decompress";
import { messageOf } from "../../core/input-error.js";
import type { Bytes } from "../bytes.js";
import { BadPacking } from "./codec.js";
import { pipedThrough } from "./system-program.js";

const { XzReadableStream } = library;
// The package lets one stream be open at a time, so a packed file inside a packed archive would wait for ever.
Object.assign(XzReadableStream, { _contextMutex: { acquire: async () => {}, release: () => {} } });

/** The decoder's codes for a dictionary above its limit and for a filter that it lacks. */
const UNSUPPORTED = /code [3-46]$/;

export async function* unpack(packed: Bytes): Bytes {
  const chunks = packed[Symbol.asyncIterator]();
  let ended = false;
  let failure: unknown;
  const input = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        try {
          const next = await chunks.next();
          ended = next.done === true;
          if (ended) controller.close();
          else controller.enqueue(next.value);
        } catch (error) {
          failure = error;
          throw error;
        }
      },
    },
    { highWaterMark: 0 },
  );
  const reader = new XzReadableStream(input).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read())
      if (next.value.length > 0) yield Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
  } catch (error) {
    if (failure) throw failure;
    if (!UNSUPPORTED.test(messageOf(error))) throw new BadPacking(ended ? "cut off" : "damaged");
    throw new BadPacking("packed with a filter, or a dictionary of over 64 MB", "Pipe it in from xz -dc.");
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export const program = "xz";
export const pack = (bytes: Bytes): Bytes => pipedThrough(program, ["-c", "-T1"], bytes);
