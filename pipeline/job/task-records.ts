import { DamagedObjectError, type ObjectStore } from "../../storage/object-store.js";
import { findJson, getJson, putJson } from "../../storage/objects.js";
import { allInOrder } from "../in-order.js";
import { range, type Task, workKey } from "./job.js";

/** Written when a task is done, which is how a second run knows to skip it. */
export interface TaskRecord<Result = unknown> {
  seconds: number;
  warnings: string[];
  result: Result;
}

const READS_AT_ONCE = 16;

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

export function recordsOf<Result>(
  store: ObjectStore,
  prefix: string,
  stage: string,
  tasks: number,
): Promise<TaskRecord<Result>[]> {
  return allInOrder(range(tasks), READS_AT_ONCE, (index) => getJson(store, keyOf(prefix, stage, index)));
}

export async function resultOf<Result>(
  { store, prefix }: Pick<Task<unknown>, "store" | "prefix">,
  stage: string,
  index = 0,
): Promise<Result> {
  return (await getJson<TaskRecord<Result>>(store, keyOf(prefix, stage, index))).result;
}
