// An object of several parts: their number and offsets as 8-byte floats, and then their bytes. Each can be read alone.
import { type Bytes, collect } from "../formats/bytes.js";
import type { ByteRange, ObjectStore } from "./object-store.js";

/** Holds the usual table, and all of a small object, which then costs one request. */
const FIRST_READ = 32 << 10;

export function joinParts(parts: Buffer[]): Buffer {
  const table = Buffer.alloc(8 * (parts.length + 2));
  table.writeDoubleLE(parts.length);
  for (let part = 0, offset = table.length; part <= parts.length; offset += parts[part++]?.length ?? 0)
    table.writeDoubleLE(offset, 8 * (part + 1));
  return Buffer.concat([table, ...parts]);
}

export class Parts {
  private constructor(
    private readonly store: ObjectStore,
    private readonly key: string,
    private readonly start: Buffer,
  ) {}

  static async open(store: ObjectStore, key: string): Promise<Parts> {
    const start = await collect(store.read(key, { start: 0, end: FIRST_READ }));
    const end = 8 * (start.readDoubleLE() + 2);
    return new Parts(store, key, end > start.length ? await collect(store.read(key, { start: 0, end })) : start);
  }

  get count(): number {
    return this.start.readDoubleLE();
  }

  offsetOf(part: number): number {
    return this.start.readDoubleLE(8 * (part + 1));
  }

  async part(part: number): Promise<Buffer> {
    return (await this.read(part, part + 1))[0];
  }

  /** The parts from `from` up to `to`, in one request. */
  async read(from: number, to: number): Promise<Buffer[]> {
    const start = this.offsetOf(from);
    const bytes = await this.range({ start, end: this.offsetOf(to) });
    return Array.from({ length: to - from }, (_, i) =>
      bytes.subarray(this.offsetOf(from + i) - start, this.offsetOf(from + i + 1) - start),
    );
  }

  /** Reads a part in ranges, one ahead of its reader. Unlike a stream, this holds no connection while it waits. */
  async *stream(part: number, rangeBytes: number): Bytes {
    const last = this.offsetOf(part + 1);
    const from = (start: number): Promise<Buffer> => this.range({ start, end: Math.min(last, start + rangeBytes) });
    for (let start = this.offsetOf(part), next = from(start); start < last; ) {
      const bytes = await next;
      start += rangeBytes;
      next = from(start);
      // Its failure is thrown in its turn, if that comes.
      next.catch(() => {});
      yield bytes;
    }
  }

  async range({ start, end }: ByteRange): Promise<Buffer> {
    if (end <= this.start.length || end <= start) return this.start.subarray(start, end);
    return collect(this.store.read(this.key, { start, end }));
  }
}

export async function getPart(store: ObjectStore, key: string, part: number): Promise<Buffer> {
  return (await Parts.open(store, key)).part(part);
}
