import { DamagedObjectError, type ObjectStore } from "../../storage/object-store.js";
import { findJson, getJson, putJson } from "../../storage/objects.js";
import { range, workKey } from "./job.js";

/** Written when a task is done, which is how a second run knows to skip it. */
export interface TaskRecord<Result = unknown> {
  seconds: number;
  warnings: string[];
  result: Result;
}

const keyOf = (prefix: string, stage: string, index: number): string =>
  workKey(prefix, "done", `${stage}-${index}.json`);

/** A damaged record counts as none, since doing its task again mends it. */
export function findRecord<Result>(
  store: ObjectStore,
  prefix: string,
  stage: string,
  index: number,
): Promise<TaskRecord<Result> | undefined> {
  return findJson<TaskRecord<Result>>(store, keyOf(prefix, stage, index)).catch((error) => {
    if (error instanceof DamagedObjectError) return undefined;
    throw error;
  });
}

/** Tells which tasks are done, from one listing. */
export async function doneTasks(
  store: ObjectStore,
  prefix: string,
): Promise<(stage: string, index: number) => boolean> {
  const keys = new Set<string>();
  for await (const { key } of store.list(workKey(prefix, "done/"))) keys.add(key);
  return (stage, index) => keys.has(keyOf(prefix, stage, index));
}

export function putRecord(
  store: ObjectStore,
  prefix: string,
  stage: string,
  index: number,
  record: TaskRecord,
): Promise<void> {
  return putJson(store, keyOf(prefix, stage, index), record);
}

export async function recordsOf<Result>(
  store: ObjectStore,
  prefix: string,
  stage: string,
  tasks: number,
): Promise<TaskRecord<Result>[]> {
  const records: TaskRecord<Result>[] = [];
  for (const index of range(tasks)) records.push(await getJson(store, keyOf(prefix, stage, index)));
  return records;
}
