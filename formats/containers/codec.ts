import type { Bytes } from "../bytes.js";

/** Why packed data cannot be read, in words that follow "the gzip data is". */
export class BadPacking extends Error {
  constructor(
    readonly fault: string,
    readonly advice = "Copy or download the file again.",
  ) {
    super(fault);
  }
}

/** What each compression's module exports. Both ways work in bounded memory. */
export interface Codec {
  /** Reads files that were joined with `cat` as one. Fails with BadPacking. */
  unpack(packed: Bytes): Bytes;
  pack(bytes: Bytes): Bytes;
  /** The system's program that `pack` runs, where no library can write the format. */
  program?: string;
}
