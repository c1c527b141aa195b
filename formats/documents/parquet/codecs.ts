import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from "node:zlib";
import { snappyUncompress } from "hyparquet";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { abandon, collect, peek, streamOf } from "../../bytes.js";

export interface Codec {
  /** @param size what the page's header says that it unpacks to */
  unpack(packed: Buffer, size: number): Buffer | Promise<Buffer>;
  pack(page: Buffer): Uint8Array | Promise<Uint8Array>;
}

/** LZ4's block format: runs of new bytes, each followed by a copy of earlier ones. */
function unpackLz4(packed: Buffer, size: number): Buffer {
  const page = Buffer.alloc(size);
  let [at, written] = [0, 0];
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = packed.readUInt8(at++);
    return length;
  };
  while (at < packed.length) {
    const token = packed[at++];
    const fresh = lengthFrom(token >> 4);
    written += packed.copy(page, written, at, at + fresh);
    at += fresh;
    if (at >= packed.length) break;
    const distance = packed.readUInt16LE(at);
    at += 2;
    const end = written + lengthFrom(token & 15) + 4;
    if (end > size || distance > written) throw new Error("broken LZ4");
    for (; written < end; written++) page[written] = page[written - distance];
  }
  return page.subarray(0, written);
}

/** One run of new bytes: valid, though no smaller. */
function storeAsLz4(page: Buffer): Buffer {
  const rest = page.length - 15;
  const length = rest < 0 ? [page.length << 4] : [0xf0, ...Buffer.alloc(Math.floor(rest / 255), 255), rest % 255];
  return Buffer.concat([Buffer.from(length), page]);
}

export const CODECS: Record<string, Codec | undefined> = {
  UNCOMPRESSED: { unpack: (packed) => packed, pack: (page) => page },
  SNAPPY: {
    unpack(packed, size) {
      const page = Buffer.alloc(size);
      snappyUncompress(packed, page);
      return page;
    },
    pack: snappyCompress,
  },
  GZIP: { unpack: (packed, size) => gunzipSync(packed, { maxOutputLength: size + 1 }), pack: (page) => gzipSync(page) },
  BROTLI: {
    unpack: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size + 1 }),
    pack: (page) => brotliCompressSync(page, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  },
  ZSTD: {
    async unpack(packed, size) {
      const { head, bytes } = await peek((await import("../../containers/zstd.js")).unpack(streamOf(packed)), size + 1);
      await abandon(bytes);
      return head;
    },
    pack: async (page) => collect((await import("../../containers/zstd.js")).pack(streamOf(page))),
  },
  LZ4_RAW: { unpack: unpackLz4, pack: storeAsLz4 },
};
