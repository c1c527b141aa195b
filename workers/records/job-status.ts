import * as z from "zod";
import { range, workKey } from "../../pipeline/job/job.js";
import type { PlannedStage } from "../../pipeline/job/plan.js";
import { doneTasks } from "../../pipeline/job/task-records.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { findJson } from "../../storage/objects.js";
import { passOverDamage } from "./damage.js";
import { type JobRequest, jobRequest, rebuildRequest } from "./job-requests.js";
import { attemptOf, type JobRecord, Jobs, outcome } from "./jobs.js";
import { nameOf } from "./stored-inputs.js";

export const jobStatus = outcome.extend({
  id: z.string(),
  name: z.string(),
  type: z.enum(["clean", "apply", "correct", "rebuild"]),
  state: z.enum(["queued", "running", ...outcome.shape.state.options]),
  created: z.string(),
  ended: z.string().optional(),
  attempt: z.int(),
  request: z.union([jobRequest, rebuildRequest]),
});

export type JobStatus = z.output<typeof jobStatus>;

export const hasEnded = ({ state }: JobStatus): boolean => state !== "queued" && state !== "running";

export const currentStage = ({ stages }: JobStatus): JobStatus["stages"][number] | undefined =>
  stages.find(({ done, tasks }) => done < tasks);

/** Written once a job is planned. */
export const stagesKey = (prefix: string): string => workKey(prefix, "stages.json");

export interface StageProgress extends PlannedStage {
  /** The tasks that are not done. */
  left: number[];
}

export async function findProgress(store: ObjectStore, prefix: string): Promise<StageProgress[] | undefined> {
  const [stages, isDone] = await Promise.all([
    findJson<PlannedStage[]>(store, stagesKey(prefix)),
    doneTasks(store, prefix),
  ]);
  return stages?.map((stage) => ({ ...stage, left: range(stage.tasks).filter((index) => !isDone(stage.name, index)) }));
}

export const counted = (progress: StageProgress[] = []): JobStatus["stages"] =>
  progress.map(({ name, tasks, left }) => ({ name, done: tasks - left.length, tasks }));

function labelOf(request: JobRequest): string {
  if (request.type === "rebuild") return request.lexicon;
  const { name, inputs } = request;
  return name ?? nameOf(inputs[0]) + (inputs.length > 1 ? ` and ${inputs.length - 1} more` : "");
}

const CLEARING_MS = 3000;

export async function statusOf(store: ObjectStore, record: JobRecord): Promise<JobStatus> {
  const jobs = new Jobs(store);
  const attempt = attemptOf(record);
  const common = { ...record, name: labelOf(record.request), type: record.request.type };
  const active = await jobs.isActive(attempt);
  // Read before the outcome, since the work is removed just after that is written.
  const progress = active ? await findProgress(store, attempt.prefix).catch(passOverDamage) : undefined;
  const ending = await jobs.findOutcome(attempt);
  if (!ending) return { ...common, state: progress ? "running" : "queued", stages: counted(progress) };
  // Its intermediate objects get a moment to go, so that a client mostly finds none. They do not decide its state.
  const clearing = active && ending.state === "finished" && Date.now() < Date.parse(ending.ended) + CLEARING_MS;
  if (clearing) return { ...common, state: "running", stages: ending.stages };
  return { ...common, ...ending };
}
