import type { FlowJobNode } from "bullmq";
import { WORK_LAYOUT } from "../pipeline/job/job.js";
import { STAGE_NAMES, type StageName } from "../pipeline/job/plan.js";
import type { Backend } from "./backend.js";
import type { StageProgress } from "./records/job-status.js";
import { type Attempt, nameOfAttempt } from "./records/jobs.js";
import { DEFAULT_ATTEMPTS, withRetries } from "./retries.js";

interface FlowData extends Attempt {
  /** A flow of release 1 names none. Its tasks are passed over, and its root plans the job afresh. */
  layout?: number;
}

export interface TaskData extends FlowData {
  stage: StageName;
  index: number;
}

/** The root of a flow. It runs when the flow's tasks have, and adds the next flow or ends the job. */
export interface AdvanceData extends FlowData {
  /** The last stage of its flow; the first step of a job has none. */
  after?: StageName;
}

const LAST_STAGES_OF_RELEASE_1 = [
  "count",
  "merge",
  "profile",
  "judge",
  "quote",
  "tune",
  "publish",
  "compare",
  "edit",
  "gather",
];

const flowId = (attempt: Attempt, name: string): string => `${nameOfAttempt(attempt)}-w${WORK_LAYOUT}-${name}`;
const advanceId = (attempt: Attempt, after?: StageName): string =>
  after ? flowId(attempt, after) : `${nameOfAttempt(attempt)}-start`;

async function exists({ queues }: Backend, id: string): Promise<boolean> {
  return (await queues.control.getJobState(id)) !== "unknown";
}

export async function addFirstStep({ queues }: Backend, attempt: Attempt): Promise<void> {
  await queues.control.add("advance", attempt, { ...withRetries(DEFAULT_ATTEMPTS), jobId: advanceId(attempt) });
}

/** Each step adds the next before it ends, so a look in their order cannot miss one. */
export async function isInRedis(backend: Backend, attempt: Attempt): Promise<boolean> {
  const ids = [
    advanceId(attempt),
    ...LAST_STAGES_OF_RELEASE_1.map((stage) => `${nameOfAttempt(attempt)}-${stage}`),
    ...STAGE_NAMES.map((stage) => advanceId(attempt, stage)),
  ];
  for (const id of ids) if (await exists(backend, id)) return true;
  return false;
}

/**
 * Queues the first of the stages, and above it those that follow and have a single task. A flow is a tree, so a
 * later stage of several tasks needs a flow of its own.
 */
export async function addFlow(
  backend: Backend,
  attempt: Attempt,
  [first, ...later]: StageProgress[],
  attempts: number,
): Promise<void> {
  const wide = later.findIndex(({ tasks }) => tasks > 1);
  const chain = wide < 0 ? later : later.slice(0, wide);
  const last = chain.at(-1) ?? first;
  const node = (stage: StageProgress, index: number, priority?: number): Omit<FlowJobNode, "children"> => ({
    name: stage.name,
    queueName: "tasks",
    data: { ...attempt, layout: WORK_LAYOUT, stage: stage.name, index } satisfies TaskData,
    opts: {
      ...withRetries(attempts),
      jobId: flowId(attempt, `${stage.name}-${index}`),
      priority,
      // A failure passes up the chain, and the root runs all the same to end the job.
      [stage === last ? "ignoreDependencyOnFailure" : "failParentOnFailure"]: true,
    },
  });
  // Every job's first task goes before any job's second, so a small job does not wait for a large one.
  let children: FlowJobNode[] = first.left.map((index, place) => node(first, index, place + 1));
  for (const stage of chain) children = [{ ...node(stage, 0), children }];

  const jobId = advanceId(attempt, last.name);
  if (await exists(backend, jobId)) return;
  const data: AdvanceData = { ...attempt, layout: WORK_LAYOUT, after: last.name };
  await backend.flows.add({
    name: "advance",
    queueName: "control",
    data,
    opts: { ...withRetries(attempts), jobId },
    children,
  });
}
