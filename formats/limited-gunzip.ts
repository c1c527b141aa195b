import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf, InputError } from "../core/input-error.js";
import { LIMITS } from "../core/limits.js";
import type { Bytes } from "./bytes.js";

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export async function* limitedGunzip(name: string, packed: Bytes): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: 1 << 18 });
  // Errors on either side surface in the loop below.
  pipeline(Readable.from(packed), gunzip, () => {});
  let size = 0;
  try {
    for await (const chunk of gunzip as Bytes) {
      size += chunk.length;
      if (size > LIMITS.unpackedGrace && size > gunzip.bytesWritten * LIMITS.unpackRatio) {
        throw new InputError(
          `${name}: unpacks to over ${LIMITS.unpackRatio} times its size, which no real text does. If it is genuine, unpack it first.`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    if (!codeOf(error)?.startsWith("Z_")) throw error;
    const cause = codeOf(error) === "Z_BUF_ERROR" ? "cut off" : "damaged";
    throw new InputError(`${name}: the gzip data is ${cause}. Copy or download the file again.`);
  }
}
