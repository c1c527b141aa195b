import { randomBytes } from "node:crypto";
import { FORMAT_VERSION } from "../../pipeline/run/run-format.js";
import { refuseNewerFormat } from "../../pipeline/run/stored-run.js";
import { DamagedObjectError, type ObjectStore } from "../../storage/object-store.js";
import { findJson, putJson } from "../../storage/objects.js";
import { DamageReport, isDamage } from "./damage.js";

/** Everything that the service keeps is a small JSON object which names its format version. */
export function putRecord(store: ObjectStore, key: string, record: object): Promise<void> {
  return putJson(store, key, { formatVersion: FORMAT_VERSION, ...record });
}

async function readRecord<Record>(store: ObjectStore, key: string): Promise<Record | undefined> {
  const stored = await findJson<{ formatVersion?: unknown } | null>(store, key);
  if (stored === undefined) return undefined;
  const { formatVersion, ...record } = stored ?? {};
  if (typeof formatVersion !== "number") throw new DamagedObjectError(store.location, key, "it is no record");
  refuseNewerFormat(`${key} in the store`, formatVersion);
  return record as Record;
}

/** A record that is damaged is reported, and then fails. */
export async function findRecord<Record>(store: ObjectStore, key: string): Promise<Record | undefined> {
  try {
    const record = await readRecord<Record>(store, key);
    DamageReport.of(store)?.keys.delete(key);
    return record;
  } catch (error) {
    if (isDamage(error)) DamageReport.of(store)?.add(key, error);
    throw error;
  }
}

let lastTime = 0;

/** Ids sort by the time they were made, so a listing of the store is in order. */
export function newId(): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return lastTime.toString(36).padStart(9, "0") + randomBytes(4).toString("hex");
}

export const now = (): string => new Date().toISOString();
