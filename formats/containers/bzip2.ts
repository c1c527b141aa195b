import { createRequire } from "node:module";
import { createContext, runInContext } from "node:vm";
import type { Bytes } from "../bytes.js";
import { BadPacking } from "./codec.js";
import { pipedThrough } from "./system-program.js";

/** Takes so many bits; null skips to the next whole byte. */
type ReadBits = (count: number | null) => number;

interface BlockDecoder {
  /** The stream's block size, in units of 100,000 bytes. */
  header(bits: ReadBits): number;
  /** The checksum so far, or null at the stream's end. */
  decompress(bits: ReadBits, put: (byte: number) => void, work: Int32Array, size: number, sum: number): number | null;
}

/** The package's stream unpacks all that it holds at once, which a bomb turns into gigabytes. This takes a block at a time. */
const library: BlockDecoder = createRequire(import.meta.url)("unbzip2-stream/lib/bzip2.js");

const LARGEST_PACKED_BLOCK = 1_200_000;
/** A forged run length sends the decoder into an endless loop. A true block takes under a second. */
const BLOCK_MILLISECONDS = 15_000;

class BitReader {
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;

  get bytesLeft(): number {
    return this.bytes.length - (this.at >>> 3);
  }

  append(chunk: Buffer): void {
    this.bytes = Buffer.concat([this.bytes.subarray(this.at >>> 3), chunk]);
    this.at &= 7;
  }

  readonly read: ReadBits = (wanted) => {
    const count = wanted ?? -this.at & 7;
    if (this.at + count > this.bytes.length * 8) throw new BadPacking("cut off");
    let value = 0;
    for (const end = this.at + count; this.at < end; this.at++)
      value = (value << 1) | ((this.bytes[this.at >>> 3] >> (7 - (this.at & 7))) & 1);
    return value;
  };
}

class Blocks {
  readonly bits = new BitReader();
  /** Null between streams. */
  checksum: number | null = null;
  private readonly decoder: BlockDecoder = Object.create(library);
  private work = new Int32Array(0);

  next(): Buffer[] {
    if (this.checksum === null) this.work = new Int32Array(100_000 * this.decoder.header(this.bits.read));
    const full: Buffer[] = [];
    let chunk = Buffer.allocUnsafe(1 << 18);
    let length = 0;
    const put = (byte: number): void => {
      chunk[length++] = byte;
      if (length < chunk.length) return;
      full.push(chunk);
      chunk = Buffer.allocUnsafe(length);
      length = 0;
    };
    this.checksum = this.decoder.decompress(this.bits.read, put, this.work, this.work.length, this.checksum ?? 0);
    return length > 0 ? [...full, chunk.subarray(0, length)] : full;
  }
}

const watched = createContext();

function nextInTime(blocks: Blocks): Buffer[] {
  try {
    return runInContext("blocks.next()", Object.assign(watched, { blocks }), { timeout: BLOCK_MILLISECONDS });
  } catch (error) {
    throw error instanceof BadPacking ? error : new BadPacking("damaged");
  }
}

export async function* unpack(packed: Bytes): Bytes {
  const blocks = new Blocks();
  for await (const chunk of packed) {
    blocks.bits.append(chunk);
    while (blocks.bits.bytesLeft > LARGEST_PACKED_BLOCK) yield* nextInTime(blocks);
  }
  while (blocks.bits.bytesLeft > 0 || blocks.checksum !== null) yield* nextInTime(blocks);
}

export const program = "bzip2";
export const pack = (bytes: Bytes): Bytes => pipedThrough(program, ["-c"], bytes);
