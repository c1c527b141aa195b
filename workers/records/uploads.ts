import { inOrder } from "../../pipeline/in-order.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { hashOf, listSorted } from "../../storage/objects.js";
import { passOverDamage } from "./damage.js";
import type { JobRequest } from "./job-requests.js";
import { type JobRecord, Jobs } from "./jobs.js";
import { lexiconNames, StoredLexicon } from "./lexicons.js";
import { findRecord, putRecord } from "./record.js";
import { INPUTS, pathsByRole, UPLOADS } from "./stored-inputs.js";

/** For uploads that outlive a deleted job because another names them: when that job was submitted. */
export const SHARED_UPLOADS = "shared-uploads/";
/** The store's clock and a server's may differ by this much. */
const CLOCK_SLACK_MS = 1000;

const keyOf = ([path]: [string, unknown]): string => INPUTS + path.replace(/\/$/, "");

const keysNamedBy = (request: JobRequest): string[] =>
  request.type === "rebuild" ? [] : pathsByRole(request.inputs, request.type === "clean" ? request : {}).map(keyOf);

/** Tells whether a job or a lexicon names an object. While a record is damaged, it may name any. */
export async function inputsInUse(store: ObjectStore): Promise<(key: string) => boolean> {
  const jobs = new Jobs(store);
  const named = new Set<string>();
  try {
    for await (const record of inOrder(await jobs.ids(), 16, (id) => jobs.find(id)))
      for (const key of record ? keysNamedBy(record.request) : []) named.add(key);
    for (const name of await lexiconNames(store)) {
      const definition = await new StoredLexicon(store, name).find();
      for (const path of definition ? pathsByRole(definition.sources, definition) : []) named.add(keyOf(path));
    }
  } catch (error) {
    passOverDamage(error);
    return () => true;
  }
  return (key) => key.split("/").some((_, i, steps) => named.has(steps.slice(0, i + 1).join("/")));
}

/**
 * Removes the uploads of a job that has been deleted. The same files go to the same path, so it leaves those that
 * something else names, and those sent again since, whose job is still to come.
 */
export async function removeUploads(store: ObjectStore, { request, created }: JobRecord): Promise<void> {
  const uploads = keysNamedBy(request).filter((key) => key.startsWith(INPUTS + UPLOADS));
  if (uploads.length === 0) return;
  const isInUse = await inputsInUse(store);
  for (const upload of uploads) {
    const noteKey = `${SHARED_UPLOADS}${hashOf(upload)}.json`;
    const note = await findRecord<{ submitted: string }>(store, noteKey).catch(passOverDamage);
    const submitted = note && note.submitted > created ? note.submitted : created;
    if (isInUse(upload)) {
      await putRecord(store, noteKey, { submitted });
      continue;
    }
    const file = await store.stat(upload);
    const objects = file ? [file] : await listSorted(store, `${upload}/`);
    if (objects.some(({ modified }) => modified.getTime() > Date.parse(submitted) + CLOCK_SLACK_MS)) continue;
    for (const { key } of objects) if (!isInUse(key)) await store.remove(key);
    if (note) await store.remove(noteKey);
    // A folder store would keep the empty folders.
    const batch = `${upload.split("/").slice(0, 3).join("/")}/`;
    if ((await listSorted(store, batch)).length === 0) await store.removeAll(batch);
  }
}
