import { createHash } from "node:crypto";
import { compareWords } from "../core/words.js";
import { type Bytes, collect, streamOf } from "../formats/bytes.js";
import { packedPieces, unpack } from "../formats/packed.js";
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

/** A larger object is streamed, to save a copy of it. */
const LARGEST_JOINED = 4 << 20;

export async function putPacked(store: ObjectStore, key: string, value: object): Promise<void> {
  const pieces = packedPieces(value);
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  await store.put(key, size > LARGEST_JOINED ? streamOf(...pieces) : Buffer.concat(pieces));
}

export async function getPacked<T>(store: ObjectStore, key: string): Promise<T> {
  const size = store.readInto && (await store.stat(key))?.size;
  if (!size) return unpack(await collect(store.read(key)));
  const bytes = Buffer.allocUnsafeSlow(size);
  return unpack(bytes.subarray(0, await store.readInto?.(key, bytes)));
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

export async function sha256Of(body: Bytes | Buffer[]): Promise<string> {
  return (await digestOf(Array.isArray(body) ? streamOf(...body) : body)).sha256;
}

export async function listSorted(store: ObjectStore, prefix: string): Promise<ObjectInfo[]> {
  const objects: ObjectInfo[] = [];
  for await (const object of store.list(prefix)) objects.push(object);
  return objects.sort((a, b) => compareWords(a.key, b.key));
}
