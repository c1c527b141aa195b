import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { range, resultPrefix, workPrefix } from "../../pipeline/job/job.js";
import type { KeptSplits } from "../../pipeline/job/kept-splits.js";
import { stagesOf, type TaskAddress } from "../../pipeline/job/plan.js";
import { planClean } from "../../pipeline/job/plan-clean.js";
import { putJob } from "../../pipeline/job/stored-job.js";
import { LocalInputs } from "../../pipeline/local/local-inputs.js";
import { cleanOptions } from "../../pipeline/options.js";
import type { Manifest } from "../../pipeline/run/run-format.js";
import { StoredRun } from "../../pipeline/run/stored-run.js";
import { FolderStore } from "../../storage/folder-store.js";
import { type Cost, scratch } from "../measure.js";

/** The seconds are of CPU, so other load on the machine matters little. */
export interface TaskCost extends Cost {
  megabytesRead: number;
}

export interface MeasuredStage {
  name: string;
  tasks: TaskCost[];
}

export const PROCESSES = 2;
export const store = new FolderStore(scratch("store"));
export const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
export const workOf = (stages: MeasuredStage[]): number =>
  sum(stages.flatMap(({ tasks }) => tasks.map(({ seconds }) => seconds)));

async function runOn(child: ChildProcess, address: TaskAddress): Promise<TaskCost> {
  child.send(address);
  const [{ failure, ...cost }] = await once(child, "message");
  if (failure) throw new Error(failure.stack);
  return cost;
}

/** Cleans the inputs, and measures each task. */
export async function measureJob(
  prefix: string,
  paths: string[],
  kept?: KeptSplits,
): Promise<{ stages: MeasuredStage[]; manifest: Manifest }> {
  const { location } = store;
  const options = cleanOptions.parse({});
  const inputs = await LocalInputs.with((local) => local.readable(paths, options, console.warn));
  const planned = await planClean({ inputs, notes: [] }, options, location, kept);
  await putJob(store, prefix, planned);
  const children = range(PROCESSES).map(() => fork(new URL("task-process.mjs", import.meta.url), { execArgv: [] }));
  const stages: MeasuredStage[] = [];
  try {
    for (const { name: stage, tasks: count } of stagesOf(planned.job)) {
      const [waiting, tasks] = [range(count).values(), [] as TaskCost[]];
      const takeTasks = async (child: ChildProcess): Promise<void> => {
        for (const index of waiting) tasks[index] = await runOn(child, { location, prefix, stage, index });
      };
      await Promise.all(children.map(takeTasks));
      stages.push({ name: stage, tasks });
      console.error(`${stage}: ${count} tasks, ${workOf(stages.slice(-1)).toFixed(1)} s`);
    }
  } finally {
    for (const child of children) child.kill();
  }
  await store.removeAll(workPrefix(prefix));
  return { stages, manifest: (await StoredRun.open(location, resultPrefix(prefix))).manifest };
}
