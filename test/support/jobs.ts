import { findInputs } from "../../pipeline/job/inputs.js";
import { type CleanJob, range, type Task } from "../../pipeline/job/job.js";
import type { KeptSplits } from "../../pipeline/job/kept-splits.js";
import { stagesOf } from "../../pipeline/job/plan.js";
import { planClean } from "../../pipeline/job/plan-clean.js";
import { putJob } from "../../pipeline/job/stored-job.js";
import { cleanOptions } from "../../pipeline/options.js";
import { runTask } from "../../pipeline/stages/run-task.js";
import { FolderStore } from "../../storage/folder-store.js";

interface Settings {
  options?: Record<string, unknown>;
  kept?: KeptSplits;
  job?: Partial<CleanJob>;
  afterTask?: (task: Task<CleanJob>) => void;
}

/** Cleans a store's `inputs/` in this process, and leaves the job's work beside its result. */
export async function cleanInStore(location: string, prefix: string, settings: Settings = {}) {
  const store = new FolderStore(location);
  const inputs = await findInputs(store, "inputs/", "inputs", "input");
  const options = cleanOptions.parse({ method: "paper", ...settings.options });
  const { job: planned, shares } = await planClean({ inputs, notes: [] }, options, location, settings.kept);
  const job = { ...planned, ...settings.job };
  await putJob(store, prefix, { job, shares });
  const task = { store, prefix, job, index: 0, warn: () => {} };
  for (const { name: stage, tasks } of stagesOf(job)) {
    for (const index of range(tasks)) {
      await runTask({ location, prefix, stage, index });
      settings.afterTask?.(task);
    }
  }
  return task;
}
