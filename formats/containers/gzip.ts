import { pipeline, Readable, type Transform } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import { codeOf } from "../../core/input-error.js";
import type { Bytes } from "../bytes.js";
import { BadPacking } from "./codec.js";

/** A failure on the way in destroys the stream, and so reaches its reader. */
const through = (bytes: Bytes, zlib: Transform): Bytes => pipeline(Readable.from(bytes), zlib, () => {});

export async function* inflated(packed: Bytes, zlib: Transform): Bytes {
  try {
    yield* through(packed, zlib);
  } catch (error) {
    if (!codeOf(error)?.startsWith("Z_")) throw error;
    throw new BadPacking(codeOf(error) === "Z_BUF_ERROR" ? "cut off" : "damaged");
  }
}

export const unpack = (packed: Bytes): Bytes => inflated(packed, createGunzip({ chunkSize: 1 << 18 }));

export const pack = (bytes: Bytes): Bytes => through(bytes, createGzip());
