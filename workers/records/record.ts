import { randomBytes } from "node:crypto";
import { FORMAT_VERSION } from "../../pipeline/run/run-format.js";
import { refuseNewerFormat } from "../../pipeline/run/stored-run.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { findJson, putJson } from "../../storage/objects.js";

/** Everything that the service keeps is a small JSON object which names its format version. */
export function putRecord(store: ObjectStore, key: string, record: object): Promise<void> {
  return putJson(store, key, { formatVersion: FORMAT_VERSION, ...record });
}

export async function findRecord<Record>(store: ObjectStore, key: string): Promise<Record | undefined> {
  const stored = await findJson<{ formatVersion: number }>(store, key);
  if (!stored) return undefined;
  const { formatVersion, ...record } = stored;
  refuseNewerFormat(`${key} in the store`, formatVersion);
  return record as Record;
}

let lastTime = 0;

/** Ids sort by the time they were made, so a listing of the store is in order. */
export function newId(): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return lastTime.toString(36).padStart(9, "0") + randomBytes(4).toString("hex");
}

export const now = (): string => new Date().toISOString();
