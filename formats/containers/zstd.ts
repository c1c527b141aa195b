import { ZSTDDecoder } from "zstddec/stream";
import { type Bytes, inBlocks } from "../bytes.js";
import { BadPacking } from "./codec.js";

/** The reference library, compiled to WebAssembly. */
interface Library {
  memory: { buffer: ArrayBuffer };
  malloc(size: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const BUFFER_BYTES = 1 << 18;
const FRAME_BYTES = 8 << 20;
const WINDOW_TOO_LARGE = -16;

/** The package's own loop neither waits for input nor stops at damaged data, so only its library is taken. */
const loaded = new Promise<Library>((resolve, reject) => {
  const decoder = new ZSTDDecoder();
  const start = decoder._init;
  decoder._init = (result) => {
    start(result);
    resolve(result.instance.exports as unknown as Library);
  };
  decoder.init().catch(reject);
});

export async function* unpack(packed: Bytes): Bytes {
  const zstd = await loaded;
  const context = zstd.ZSTD_createDCtx();
  // ZSTD_inBuffer and ZSTD_outBuffer, each a pointer, a size and a position; then the two buffers.
  const structs = zstd.malloc(24 + 2 * BUFFER_BYTES);
  const [source, target] = [structs + 24, structs + 24 + BUFFER_BYTES];
  // Views are made anew, since the memory moves when it grows.
  const fields = (): Uint32Array => new Uint32Array(zstd.memory.buffer, structs, 6);
  let insideFrame = false;
  try {
    for await (const chunk of packed) {
      for (let at = 0; at < chunk.length; ) {
        const size = chunk.copy(new Uint8Array(zstd.memory.buffer, source, BUFFER_BYTES), 0, at);
        at += size;
        for (let read = 0, written = 0; read < size || (insideFrame && written === BUFFER_BYTES); ) {
          fields().set([source, size, read, target, BUFFER_BYTES, 0]);
          const result = zstd.ZSTD_decompressStream(context, structs + 12, structs);
          if (result === WINDOW_TOO_LARGE)
            throw new BadPacking("packed with a window of over 128 MB", "Pipe it in from zstd -dc --long=31.");
          if (result < 0) throw new BadPacking("damaged");
          insideFrame = result > 0;
          [, , read, , , written] = fields();
          if (written > 0) yield Buffer.from(zstd.memory.buffer.slice(target, target + written));
        }
      }
    }
    if (insideFrame) throw new BadPacking("cut off");
  } finally {
    zstd.ZSTD_freeDCtx(context);
    zstd.free(structs);
  }
}

export async function* pack(bytes: Bytes): Bytes {
  const zstd = await (await import("@hpcc-js/wasm-zstd")).Zstd.load();
  let empty = true;
  for await (const block of inBlocks(bytes, FRAME_BYTES)) {
    empty = false;
    yield Buffer.from(zstd.compress(block));
  }
  if (empty) yield Buffer.from(zstd.compress(Buffer.alloc(0)));
}
