// The learned method's fit, as tasks. A job of one shard has none of these, and takes the same steps in its fit task.

import type { Fitted } from "../../../core/judge/fitting.js";
import { type Basis, basisOf } from "../../../core/judge/learned/fitting/basis.js";
import { Fitter } from "../../../core/judge/learned/fitting/fitter.js";
import type { Gathered } from "../../../core/judge/learned/fitting/gathered.js";
import { letterPart } from "../../../core/judge/learned/fitting/last-letters.js";
import { LETTER_PARTS, PREPARATION_NAMES } from "../../../core/judge/learned/fitting/part-names.js";
import { type Prepared, prepared } from "../../../core/judge/learned/fitting/preparations.js";
import { Selection } from "../../../core/judge/learned/fitting/selection.js";
import type { KnownEntry } from "../../../core/judge/user-words.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { fitPartsOf } from "../../job/plan.js";
import { Recent } from "../../recent.js";
import { learnedSettings } from "../../run/fitting-for.js";
import type { StoredModel } from "../../run/model.js";
import { allSelected, allSelectedBigrams, refuseIfCrowded } from "./select.js";

type Step = "near" | "far";

// A thread keeps how far it has come, so that its next task need not load or learn that again.
const bases = new Recent<Basis>(1);
const fitters = new Recent<Fitter>(1);

const jobName = ({ store, prefix }: Task<CleanJob>): string => store.location + prefix;

/** Frees what the thread holds of the job's fit. */
export function forgetFit(task: Task<CleanJob>): void {
  bases.forget(jobName(task));
  fitters.forget(jobName(task));
}

const storedBasis = (task: Task<CleanJob>): Promise<Basis> =>
  bases.get(jobName(task), () => getPacked(task.store, workKey(task.prefix, "basis")));

function fitterOf(task: Task<CleanJob>): Promise<Fitter> {
  return fitters.get(jobName(task), async () => {
    const parts = PREPARATION_NAMES.map((name) =>
      getPacked<Partial<Prepared>>(task.store, workKey(task.prefix, "prepared", name)),
    );
    const [basis, ...all] = await Promise.all([storedBasis(task), ...parts]);
    // A fitter learns into its basis, so no other may start from the same one.
    bases.forget(jobName(task));
    return new Fitter(basis, Object.assign({}, ...all));
  });
}

const gathered = ({ store, prefix, job }: Task<CleanJob>, step: Step): Promise<Gathered[]> =>
  Promise.all(range(fitPartsOf(job)).map((part) => getPacked<Gathered>(store, workKey(prefix, step, part))));

/** The first round is short, and every thread that needs it takes it itself. */
async function seededFitterOf(task: Task<CleanJob>): Promise<Fitter> {
  const fitter = await fitterOf(task);
  if (!fitter.isSeeded) fitter.seed(await gathered(task, "near"));
  return fitter;
}

export async function vocabulary(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job } = task;
  const { census, types, known } = await allSelected(task);
  const basis = basisOf(new Selection(census), learnedSettings(job.options), { types, known });
  await putPacked(store, workKey(prefix, "basis"), basis);
  return null;
}

/** The first task checks that the list is one of words, and each of the others makes one preparation. */
export async function prepare(task: Task<CleanJob>): Promise<null> {
  if (task.index === 0) return refuseIfCrowded(task);
  const name = PREPARATION_NAMES[task.index - 1];
  const bigrams = name === "contexts" ? await allSelectedBigrams(task) : new Int32Array(0);
  await putPacked(task.store, workKey(task.prefix, "prepared", name), prepared(name, await storedBasis(task), bigrams));
  return null;
}

export const gatherCandidates =
  (step: Step) =>
  async (task: Task<CleanJob>): Promise<null> => {
    const part = { index: task.index, of: fitPartsOf(task.job) };
    const found =
      step === "near" ? (await fitterOf(task)).gatherNear(part) : (await seededFitterOf(task)).gatherFar(part);
    await putPacked(task.store, workKey(task.prefix, step, task.index), found);
    return null;
  };

export async function finishFit(
  task: Task<CleanJob>,
): Promise<Fitted<StoredModel["fitted"]> & { known: KnownEntry[] }> {
  const fitter = await seededFitterOf(task);
  forgetFit(task);
  const fitted = fitter.finish(await gathered(task, "far"));
  await putPacked(task.store, workKey(task.prefix, "genuine"), { genuine: fitted.model.vocabulary.genuine });
  return { ...fitted, known: fitter.basis.known };
}

export async function letters(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, index } = task;
  forgetFit(task);
  const traced = await getPacked<Pick<Prepared, "letters">>(store, workKey(prefix, "prepared", "letters"));
  const { genuine } = await getPacked<{ genuine: Float32Array }>(store, workKey(prefix, "genuine"));
  await putPacked(store, workKey(prefix, "letters", index), letterPart(LETTER_PARTS[index], traced.letters, genuine));
  return null;
}
