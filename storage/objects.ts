import { createHash } from "node:crypto";
import { compareWords } from "../core/words.js";
import { type Bytes, collect, streamOf } from "../formats/bytes.js";
import { pack, unpack } from "../formats/packed.js";
import { DamagedObjectError, MissingObjectError, type ObjectInfo, type ObjectStore } from "./object-store.js";

export interface Digest {
  bytes: number;
  sha256: string;
}

export async function putJson(store: ObjectStore, key: string, value: unknown): Promise<void> {
  await store.put(key, Buffer.from(`${JSON.stringify(value, null, 2)}\n`));
}

export async function getJson<T>(store: ObjectStore, key: string): Promise<T> {
  const text = (await collect(store.read(key))).toString();
  try {
    return JSON.parse(text);
  } catch {
    throw new DamagedObjectError(store.location, key, text === "" ? "it is empty" : "it is not whole JSON");
  }
}

export async function findJson<T>(store: ObjectStore, key: string): Promise<T | undefined> {
  try {
    return await getJson<T>(store, key);
  } catch (error) {
    if (error instanceof MissingObjectError) return undefined;
    throw error;
  }
}

export async function putPacked(store: ObjectStore, key: string, value: object): Promise<void> {
  await store.put(key, pack(value));
}

export async function getPacked<T>(store: ObjectStore, key: string): Promise<T> {
  return unpack(await collect(store.read(key)));
}

/** One object of several parts behind a table of their offsets, so that each can be read alone. */
export async function putParts(store: ObjectStore, key: string, parts: object[]): Promise<void> {
  const bodies = parts.map(pack);
  const offsets = Buffer.alloc(8 * (parts.length + 1));
  let offset = offsets.length;
  for (let i = 0; i <= bodies.length; i++) {
    offsets.writeDoubleLE(offset, 8 * i);
    offset += bodies[i]?.length ?? 0;
  }
  await store.put(key, streamOf(offsets, ...bodies));
}

export async function getPart<T>(store: ObjectStore, key: string, part: number): Promise<T> {
  const offsets = await collect(store.read(key, { start: 8 * part, end: 8 * part + 16 }));
  return unpack(await collect(store.read(key, { start: offsets.readDoubleLE(0), end: offsets.readDoubleLE(8) })));
}

/** Passes the bytes on. `digest` is for when they have all been read. */
function measured(body: Bytes): { chunks: Bytes; digest: () => Digest } {
  const hash = createHash("sha256");
  let bytes = 0;
  async function* chunks(): Bytes {
    for await (const chunk of body) {
      hash.update(chunk);
      bytes += chunk.length;
      yield chunk;
    }
  }
  return { chunks: chunks(), digest: () => ({ bytes, sha256: hash.digest("hex") }) };
}

export async function putWithDigest(store: ObjectStore, key: string, body: Bytes): Promise<Digest> {
  const { chunks, digest } = measured(body);
  await store.put(key, chunks);
  return digest();
}

export async function digestOf(body: Bytes): Promise<Digest> {
  const { chunks, digest } = measured(body);
  for await (const _chunk of chunks);
  return digest();
}

export function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

export async function sha256Of(body: Bytes): Promise<string> {
  return (await digestOf(body)).sha256;
}

export async function listSorted(store: ObjectStore, prefix: string): Promise<ObjectInfo[]> {
  const objects: ObjectInfo[] = [];
  for await (const object of store.list(prefix)) objects.push(object);
  return objects.sort((a, b) => compareWords(a.key, b.key));
}

/** Reads an object in small ranges. Unlike a stream, this holds no connection while it waits to be read on. */
export async function* readInRanges(store: ObjectStore, key: string, rangeSize: number): AsyncGenerator<Buffer> {
  const info = await store.stat(key);
  if (!info) throw new MissingObjectError(store.location, key);
  for (let start = 0; start < info.size; start += rangeSize) {
    yield await collect(store.read(key, { start, end: Math.min(info.size, start + rangeSize) }));
  }
}
