import type { Job } from "bullmq";
import { describeFailure } from "../pipeline/failure.js";
import { WORK_LAYOUT } from "../pipeline/job/job.js";
import { STAGE_NAMES } from "../pipeline/job/plan.js";
import type { Backend } from "./backend.js";
import { clearAway } from "./clear-away.js";
import { endAttempt } from "./endings.js";
import { retryOrFail } from "./failures.js";
import { type AdvanceData, addFlow } from "./flows.js";
import { planJob } from "./plan-job.js";
import { findProgress } from "./records/job-status.js";
import type { JobRecord } from "./records/jobs.js";

/** Returns whether it queued more work. */
async function takeNextStep(
  backend: Backend,
  queued: Job<AdvanceData>,
  record: JobRecord,
  attempts: number,
): Promise<boolean> {
  const { store } = backend;
  const { after, layout, ...attempt } = queued.data;
  let progress = await findProgress(store, attempt.prefix);
  if (!progress) {
    await planJob(store, attempt.prefix, record.request);
    progress = await findProgress(store, attempt.prefix);
  }
  const unfinished = progress?.filter(({ left }) => left.length > 0) ?? [];
  const next = unfinished.at(0)?.name;
  if (!next) await endAttempt(backend, attempt, { state: "finished" });
  else if (layout === WORK_LAYOUT && after && STAGE_NAMES.indexOf(next) <= STAGE_NAMES.indexOf(after)) {
    // A task that fails ends its job itself, unless it took its worker down or could not reach the store.
    const error = `a task of the ${next} stage kept failing without saying why. Its worker may have run out of memory or lost the store: see the workers' logs, and retry the job.`;
    await endAttempt(backend, attempt, { state: "failed", error });
  } else {
    await addFlow(backend, attempt, unfinished, attempts);
    return true;
  }
  return false;
}

/** Moves a job on from where the store says that it is, so it is safe to run at any time, and twice. */
export async function advance(backend: Backend, queued: Job<AdvanceData>, attempts: number): Promise<void> {
  const record = await backend.jobs.findLive(queued.data);
  try {
    if (record && (await takeNextStep(backend, queued, record, attempts))) return;
  } catch (error) {
    await retryOrFail(backend, queued, queued.data.after ? "moving the job on" : "planning the job", error);
  }
  try {
    await clearAway(backend, queued.data);
    await backend.jobs.deactivate(queued.data);
  } catch (error) {
    // The queue tries again, and after it recovery does, for as long as the attempt is marked active.
    backend.log.warn({ job: queued.data.job, error: describeFailure(error) }, "could not clear up after a job");
    throw error;
  }
}
