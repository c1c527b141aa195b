import { InputError } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import { abandon, type Bytes, peek, type Source } from "../bytes.js";
import { BadPacking, type Codec } from "./codec.js";

export type Compression = "gzip" | "zstd" | "bzip2" | "xz";

const COMPRESSIONS: Record<Compression, { magic: RegExp; suffix: RegExp; load: () => Promise<Codec> }> = {
  gzip: { magic: /^1f8b/, suffix: /\.t?gz$/i, load: () => import("./gzip.js") },
  // pzstd starts with a frame that readers skip.
  zstd: { magic: /^(28b52ffd|5.2a4d18)/, suffix: /\.t?zstd?$/i, load: () => import("./zstd.js") },
  bzip2: {
    magic: /^425a683[1-9](314159265359|177245385090)/,
    suffix: /\.(bz2|tbz2?)$/i,
    load: () => import("./bzip2.js"),
  },
  xz: { magic: /^fd377a585a00/, suffix: /\.t?xz$/i, load: () => import("./xz.js") },
};
const NAMES = Object.keys(COMPRESSIONS) as Compression[];
const MAGIC_BYTES = 10;

export function compressionOf(head: Buffer): Compression | undefined {
  const start = head.toString("hex", 0, MAGIC_BYTES);
  return NAMES.find((name) => COMPRESSIONS[name].magic.test(start));
}

export function compressionNamed(path: string): Compression | undefined {
  return NAMES.find((name) => COMPRESSIONS[name].suffix.test(path));
}

/** The name that a file has once it is unpacked: a.xml for a.xml.gz, and a.tar for a.tgz. */
export function unpackedName(path: string): string {
  return compressionNamed(path) ? path.replace(/\.(t?)[^.]+$/i, (_, tar) => (tar ? ".tar" : "")) : path;
}

export function refuseBomb(name: string, unpackedBytes: number, packedBytes: number): void {
  if (unpackedBytes > LIMITS.unpackedGrace && unpackedBytes > packedBytes * LIMITS.unpackRatio) {
    throw new InputError(
      `${name}: unpacks to over ${LIMITS.unpackRatio} times its size, which no real text does. If it is genuine, unpack it first.`,
    );
  }
}

async function* unpackWithinLimits({ name, bytes }: Source, compression: Compression): Bytes {
  let [packedBytes, unpackedBytes] = [0, 0];
  // Small steps keep the count close to what the decoder has used.
  async function* counted(): Bytes {
    for await (const chunk of bytes) {
      for (let at = 0; at < chunk.length; at += 1 << 16) {
        const step = chunk.subarray(at, at + (1 << 16));
        packedBytes += step.length;
        yield step;
      }
    }
  }
  try {
    for await (const chunk of (await COMPRESSIONS[compression].load()).unpack(counted())) {
      unpackedBytes += chunk.length;
      refuseBomb(name, unpackedBytes, packedBytes);
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof BadPacking)) throw error;
    throw new InputError(`${name}: the ${compression} data is ${error.fault}. ${error.advice}`);
  } finally {
    await abandon(bytes);
  }
}

/** A source's content, packed or not. The compression is told by its first bytes. */
export async function unpacked({ name, bytes }: Source): Promise<{ bytes: Bytes; compression?: Compression }> {
  const start = await peek(bytes, MAGIC_BYTES);
  const compression = compressionOf(start.head);
  return {
    bytes: compression ? unpackWithinLimits({ name, bytes: start.bytes }, compression) : start.bytes,
    compression,
  };
}

export async function* packed(bytes: Bytes, compression: Compression | undefined): Bytes {
  yield* compression ? (await COMPRESSIONS[compression].load()).pack(bytes) : bytes;
}

/** To be asked before any work is done for the file. */
export async function refuseUnwritable(name: string, compression: Compression | undefined): Promise<void> {
  const program = compression && (await COMPRESSIONS[compression].load()).program;
  if (program && !(await import("./system-program.js")).isInstalled(program))
    throw new InputError(
      `${name}: writing ${compression} needs the program ${program}. Install it, or use .gz or .zst.`,
    );
}
