import { isInputError } from "../core/input-error.js";
import { batched, streamOf } from "../formats/bytes.js";
import { refuseUnwritable } from "../formats/containers/compression.js";
import { correctionLines } from "../formats/error-list.js";
import { cutsOf, type EditJob, groupsOf, packingOf } from "../pipeline/job/edit-job.js";
import { findInputs, type Input } from "../pipeline/job/inputs.js";
import { workKey } from "../pipeline/job/job.js";
import { stagesOf } from "../pipeline/job/plan.js";
import { planClean } from "../pipeline/job/plan-clean.js";
import { type ReadableInputs, readableInputs } from "../pipeline/job/readable-inputs.js";
import { type PlannedJob, putJob } from "../pipeline/job/stored-job.js";
import type { ReadingOptions } from "../pipeline/options.js";
import { acceptedErrors, type Decision, rejectedWords } from "../pipeline/run/decisions.js";
import { FILES } from "../pipeline/run/run-format.js";
import { StoredRun } from "../pipeline/run/stored-run.js";
import type { ObjectStore } from "../storage/object-store.js";
import { putJson } from "../storage/objects.js";
import { DecisionLog } from "./records/decisions.js";
import { findRun } from "./records/find-run.js";
import type { JobRequest } from "./records/job-requests.js";
import { stagesKey } from "./records/job-status.js";
import { StoredLexicon, type Version } from "./records/lexicons.js";
import { ingredientsOf } from "./records/rebuild-basis.js";
import { findStored } from "./records/stored-inputs.js";

/** What a rebuild's version will say of its origin. */
export type Origin = Pick<Version, "basis" | "comparedWith">;
export const originKey = (prefix: string): string => workKey(prefix, "origin.json");

/** The bytes of an earlier run's findings that one task reads. */
const RECALLED_BYTES = 32 << 20;

/** Decisions inform the model just as the user's own --keep and --known-errors do. */
async function asSideLists(store: ObjectStore, prefix: string, decisions: Decision[]): Promise<Input[]> {
  const [rejected, accepted] = [rejectedWords(decisions), acceptedErrors(decisions)];
  const lists = [
    ["keep", "rejected in review", streamOf(JSON.stringify(rejected)), rejected],
    ["knownErrors", "accepted in review", batched(correctionLines(accepted)), accepted],
  ] as const;
  const inputs: Input[] = [];
  for (const [role, name, bytes, entries] of lists) {
    if (entries.length === 0) continue;
    await store.put(workKey(prefix, role), bytes);
    inputs.push(...(await findInputs(store, workKey(prefix, role), name, role)));
  }
  return inputs;
}

/** Archives are unpacked into the job's own work, where every worker can read them. */
function toRead(store: ObjectStore, prefix: string, found: Input[], options: ReadingOptions): Promise<ReadableInputs> {
  let archives = 0;
  return readableInputs(found, store.location, options, async (bytes) => {
    const key = workKey(prefix, "unpacked", archives++);
    await store.put(key, bytes);
    return { key };
  });
}

async function planRebuild(store: ObjectStore, prefix: string, name: string): Promise<PlannedJob> {
  const lexicon = new StoredLexicon(store, name);
  const { definition, inputs, decisions, basis } = await ingredientsOf(store, lexicon).catch(async (error) => {
    // With its sources gone, no later build would clear this away.
    if (isInputError(error)) await lexicon.kept.forgetAll();
    throw error;
  });
  const latest = await lexicon.findLatest();
  await putJson(store, originKey(prefix), { basis, comparedWith: latest?.version ?? null } satisfies Origin);
  const found = [...inputs, ...(await asSideLists(store, prefix, decisions))];
  const { options } = definition;
  const readable = await toRead(store, prefix, found, options);
  const { job, shares } = await planClean(readable, options, store.location, lexicon.kept);
  const compareWith = latest ? lexicon.runPrefix(latest) : null;
  const earlier = compareWith ? await StoredRun.open(store.location, compareWith) : undefined;
  const recalls = Math.ceil((earlier?.manifest.outputs[FILES.findings].bytes ?? 0) / RECALLED_BYTES);
  return { job: { ...job, compareWith, recalls }, shares };
}

async function jobFor(store: ObjectStore, prefix: string, request: JobRequest): Promise<PlannedJob> {
  if (request.type === "rebuild") return planRebuild(store, prefix, request.lexicon);
  if (request.type === "clean") {
    const found = await findStored(store, request.inputs, request);
    return planClean(await toRead(store, prefix, found, request.options), request.options, store.location);
  }
  const run = await findRun(store, request.run);
  const { inputs, notes } = await toRead(store, prefix, await findStored(store, request.inputs), request.options);
  for (const input of inputs) await refuseUnwritable(input.name, packingOf(input));
  const shares = groupsOf(inputs, request.type);
  const job: EditJob = {
    type: "edit",
    editing: request.type === "apply" ? { type: "apply" } : { type: "correct", ...request.options },
    reading: request.options,
    run: run.prefix,
    decisions: await new DecisionLog(store, run.owner).current(),
    groups: shares.length,
    cuts: cutsOf(shares, request.type),
    notes,
  };
  return { job, shares };
}

/** Turns a request into the job that its tasks read. */
export async function planJob(store: ObjectStore, prefix: string, request: JobRequest): Promise<void> {
  const planned = await jobFor(store, prefix, request);
  await putJob(store, prefix, planned);
  await putJson(store, stagesKey(prefix), stagesOf(planned.job));
}
