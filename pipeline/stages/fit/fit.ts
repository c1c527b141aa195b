import type { Pattern } from "../../../core/judge/judge.js";
import { putPacked } from "../../../storage/objects.js";
import { readAllHunspell } from "../../job/dictionaries.js";
import { type CleanJob, type Task, workKey } from "../../job/job.js";
import { fitPartsOf } from "../../job/plan.js";
import { fittingFor } from "../../run/fitting-for.js";
import type { StoredModel } from "../../run/model.js";
import { allSelected, allSelectedBigrams } from "./select.js";
import { finishFit } from "./steps.js";

export interface FitResult {
  variations: Pattern[];
}

async function fitAtOnce(task: Task<CleanJob>): ReturnType<typeof finishFit> {
  const { census, types, known } = await allSelected(task);
  return {
    ...fittingFor(task.job.options, census).fit({ types, known, bigrams: await allSelectedBigrams(task) }),
    known,
  };
}

export async function fit(task: Task<CleanJob>): Promise<FitResult> {
  const { store, prefix, job, warn } = task;
  const { model, variations, warnings, known } = await (fitPartsOf(job) > 0 ? finishFit(task) : fitAtOnce(task));
  for (const warning of warnings) warn(warning);
  const hunspell = { ...(await readAllHunspell(job.dictionaries, store.location)) };
  await putPacked(store, workKey(prefix, "model"), { fitted: model, hunspell, known } satisfies StoredModel);
  return { variations };
}
