import { batched, streamOf } from "../formats/bytes.js";
import { correctionLines } from "../formats/error-list.js";
import { groupsOf } from "../pipeline/job/edit-job.js";
import { findInputs, type Input } from "../pipeline/job/inputs.js";
import { planClean, workKey } from "../pipeline/job/job.js";
import { type Job, stagesOf } from "../pipeline/job/plan.js";
import { acceptedErrors, type Decision, rejectedWords } from "../pipeline/run/decisions.js";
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

async function planRebuild(store: ObjectStore, prefix: string, name: string): Promise<Job> {
  const lexicon = new StoredLexicon(store, name);
  const { definition, inputs, decisions, basis } = await ingredientsOf(store, lexicon);
  const latest = await lexicon.findLatest();
  await putJson(store, originKey(prefix), { basis, comparedWith: latest?.version ?? null } satisfies Origin);
  const job = await planClean(
    [...inputs, ...(await asSideLists(store, prefix, decisions))],
    definition.options,
    store.location,
  );
  return { ...job, compareWith: latest ? lexicon.runPrefix(latest) : null };
}

async function jobFor(store: ObjectStore, prefix: string, request: JobRequest): Promise<Job> {
  if (request.type === "rebuild") return planRebuild(store, prefix, request.lexicon);
  if (request.type === "clean")
    return planClean(await findStored(store, request.inputs, request), request.options, store.location);
  const run = await findRun(store, request.run);
  return {
    type: "edit",
    editing: request.type === "apply" ? { type: "apply" } : { type: "correct", ...request.options },
    reading: request.options,
    run: run.prefix,
    decisions: await new DecisionLog(store, run.owner).current(),
    groups: groupsOf(await findStored(store, request.inputs)),
  };
}

/** Turns a request into the job that its tasks read. */
export async function planJob(store: ObjectStore, prefix: string, request: JobRequest): Promise<void> {
  const job = await jobFor(store, prefix, request);
  await putJson(store, workKey(prefix, "job.json"), job);
  await putJson(store, stagesKey(prefix), stagesOf(job));
}
