import type { Bytes } from "../formats/bytes.js";

export interface ObjectInfo {
  key: string;
  size: number;
  /** Changes whenever the object's bytes do. */
  version: string;
  modified: Date;
}

/** Bytes from `start` up to, but without, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Named objects in a folder or a bucket. Keys are paths with "/"; a prefix is empty or ends in one. */
export interface ObjectStore {
  /** The folder's path or the s3:// URL, from which `openStore` gives the same store. */
  readonly location: string;
  /** All or nothing: readers see the old object until the new one is whole. */
  put(key: string, body: Buffer | Bytes): Promise<void>;
  /**
   * Fails with a MissingObjectError if there is no such object. With a `version` from `stat` or `list`, it gives
   * that version's bytes or fails with a ChangedObjectError.
   */
  read(key: string, range?: ByteRange, version?: string): Bytes;
  /** Fills the buffer with the start of the object, where a store can do so without a copy. Returns how many bytes it read. */
  readInto?(key: string, target: Buffer): Promise<number>;
  stat(key: string): Promise<ObjectInfo | undefined>;
  /** Every object under the prefix, in no promised order. */
  list(prefix: string): AsyncIterable<ObjectInfo>;
  /** The names of the folders directly under the prefix, sorted. */
  folders(prefix: string): Promise<string[]>;
  move(from: string, to: string): Promise<void>;
  remove(key: string): Promise<void>;
  removeAll(prefix: string): Promise<void>;
}

export class MissingObjectError extends Error {
  override readonly name = "MissingObjectError";

  constructor(location: string, key: string) {
    super(`${location}/${key} does not exist`);
  }
}

export class ChangedObjectError extends Error {
  override readonly name = "ChangedObjectError";

  constructor(location: string, key: string) {
    super(`${location}/${key} was overwritten while it was in use`);
  }
}

export class DamagedObjectError extends Error {
  override readonly name = "DamagedObjectError";

  constructor(location: string, key: string, cause: string) {
    super(`${location}/${key} is damaged: ${cause}. Restore it from a backup, or delete it.`);
  }
}

/** Keeps a key from reaching outside its store. `isUnfit` names the steps that a kind of store cannot have besides. */
export function checkedKey(key: string, isUnfit: (step: string) => boolean = () => false): string {
  const steps = key.replace(/\/$/, "").split("/");
  if (key !== "" && (key.includes("\0") || steps.some((step) => step === "." || step === ".." || isUnfit(step)))) {
    throw new Error(`not a valid object key: ${JSON.stringify(key)}`);
  }
  return key;
}
