import { batched } from "../../formats/bytes.js";
import { type CleanJob, resultPrefix, type Task } from "../job/job.js";
import { changesBetween, DIFFERENCE_FILE, type Difference, differenceLines, differenceOf } from "../run/difference.js";
import { StoredRun } from "../run/stored-run.js";

/** Writes how a lexicon's new error list differs from the one that its users have now. */
export async function compare({ store, prefix, job }: Task<CleanJob>): Promise<Difference> {
  const earlier = job.compareWith ? await (await StoredRun.open(store.location, job.compareWith)).findings() : [];
  const later = await (await StoredRun.open(store.location, resultPrefix(prefix))).findings();
  const changes = changesBetween(earlier, later);
  await store.put(resultPrefix(prefix) + DIFFERENCE_FILE, batched(differenceLines(changes)));
  return differenceOf(changes);
}
