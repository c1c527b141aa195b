import type { Pattern } from "../../../core/judge/judge.js";
import { type LetterPart, withLetters } from "../../../core/judge/learned/fitting/last-letters.js";
import { LETTER_PARTS } from "../../../core/judge/learned/fitting/part-names.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { readAllHunspell } from "../../job/dictionaries.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { fitPartsOf } from "../../job/plan.js";
import { fittingFor } from "../../run/fitting-for.js";
import type { StoredModel } from "../../run/model.js";
import { allSelected, allSelectedBigrams, refuseIfCrowded } from "./select.js";
import { finishFit } from "./steps.js";

export interface FitResult {
  variations: Pattern[];
}

async function fitAtOnce(task: Task<CleanJob>): ReturnType<typeof finishFit> {
  await refuseIfCrowded(task);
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

/** The whole model, once the stages of the fit are done. */
export async function fittedModelOf({ store, prefix, job }: Task<CleanJob>): Promise<StoredModel> {
  const { fitted, ...rest } = await getPacked<StoredModel>(store, workKey(prefix, "model"));
  if (fitted.method !== "learned" || fitPartsOf(job) === 0) return { fitted, ...rest };
  const parts = range(LETTER_PARTS.length).map((part) =>
    getPacked<LetterPart>(store, workKey(prefix, "letters", part)),
  );
  return { fitted: withLetters(fitted, await Promise.all(parts)), ...rest };
}
