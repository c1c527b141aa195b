import type { Buffer } from "node:buffer";
import { SCAN_CODE } from "./simd/scan.compiled.js";

/** What simd/scan.ts exports. Its arguments are places in the memory. */
interface Kernel {
  memory: { buffer: ArrayBuffer };
  findEdges(text: number, length: number, edges: number): number;
  describe(text: number, length: number, edges: number, chunks: number, hashes: number, seams: number): number;
  hashOne(from: number, to: number, hash: number): void;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const SPACE = 0x20;
/** A batch is the chunks of at most this many bytes, so that all that is known of them stays in the cache. */
const WINDOW = 1 << 14;
const PADDING = 64;
/** The last place is for `addPart`. */
const PART = WINDOW / 2;
const EDGES = 0;
const HASHES = EDGES + 8 * (PART + 1);
const SEAMS = HASHES + 8 * (PART + 1);
const TEXT = SEAMS + 4 * PART + PADDING;

/** What lies before a chunk. Each line end adds one, and a control character or the signs around a plain word add two. */
export const Seam = { spaces: 0, lineEnd: 1, more: 2 } as const;

/** Cuts text into chunks at white space, a batch at a time, and names each by 64 bits of hash. */
class ChunkScanner {
  size = 0;
  /** Where the batch starts in the text. */
  offset = 0;
  /** Two to a chunk: where it starts and ends after `offset`, and the halves of its hash. */
  readonly edges: Int32Array;
  readonly hashes: Int32Array;
  readonly seams: Int32Array;
  private readonly kernel = new WebAssembly.Instance(new WebAssembly.Module(SCAN_CODE)).exports;
  private readonly memory = new Uint8Array(this.kernel.memory.buffer);
  /** The seam after the last batch. */
  private seam = 0;

  constructor() {
    const { buffer } = this.memory;
    this.edges = new Int32Array(buffer, EDGES, 2 * (PART + 1));
    this.hashes = new Int32Array(buffer, HASHES, 2 * (PART + 1));
    this.seams = new Int32Array(buffer, SEAMS, PART);
  }

  /** Returns where the next batch starts. */
  scan(bytes: Buffer, from: number): number {
    const { kernel, memory } = this;
    let to = Math.min(bytes.length, from + WINDOW);
    while (to < bytes.length && to > from && bytes[to] > SPACE && bytes[to - 1] > SPACE) to--;
    const before = from === 0 ? 0 : this.seam;
    this.offset = from;
    if (to === from) return this.takeLongChunk(bytes, from, before);
    // A line feed counts for nothing after a carriage return, be that in the batch before.
    memory[TEXT - 1] = from === 0 ? SPACE : bytes[from - 1];
    memory.set(bytes.subarray(from, to), TEXT);
    memory.fill(SPACE, TEXT + to - from, TEXT + to - from + PADDING);
    this.size = kernel.findEdges(TEXT, to - from, EDGES);
    this.seam = kernel.describe(TEXT, to - from, EDGES, this.size, HASHES, SEAMS);
    if (this.size > 0) this.seams[0] += before;
    else this.seam += before;
    return to;
  }

  /** Takes a short part of a chunk as a chunk of its own, and returns its place. */
  addPart(bytes: Buffer, from: number, to: number): number {
    for (let at = from; at < to; at++) this.memory[TEXT + at - from] = bytes[at];
    this.kernel.hashOne(TEXT, TEXT + to - from, HASHES + 8 * PART);
    this.edges[2 * PART] = from - this.offset;
    this.edges[2 * PART + 1] = to - this.offset;
    return PART;
  }

  /** A chunk that outgrows the window is a batch of its own. It is hashed piece by piece, each after the hash so far. */
  private takeLongChunk(bytes: Buffer, from: number, seam: number): number {
    const { memory } = this;
    let to = from;
    while (to < bytes.length && bytes[to] > SPACE) to++;
    memory.fill(0, HASHES, HASHES + 8);
    for (let at = from; at < to; at += WINDOW) {
      const piece = bytes.subarray(at, Math.min(to, at + WINDOW));
      memory.copyWithin(TEXT, HASHES, HASHES + 8).set(piece, TEXT + 8);
      this.kernel.hashOne(TEXT, TEXT + 8 + piece.length, HASHES);
    }
    this.edges.set([0, to - from]);
    this.seams[0] = seam;
    this.size = 1;
    this.seam = 0;
    return to;
  }
}

export type { ChunkScanner };

let scanner: ChunkScanner | undefined;

/** One serves a whole thread, as a WebAssembly memory reserves gigabytes of addresses. It keeps nothing from text to text. */
export function chunkScanner(): ChunkScanner {
  scanner ??= new ChunkScanner();
  return scanner;
}
