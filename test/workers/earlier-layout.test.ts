import { existsSync } from "node:fs";
import { pino } from "pino";
import { expect, test } from "vitest";
import { cleanOptions } from "../../pipeline/options.js";
import { Backend } from "../../workers/backend.js";
import { isInRedis } from "../../workers/flows.js";
import { attemptOf, type JobRecord } from "../../workers/records/jobs.js";
import { scratchFolder } from "../support/files.js";
import { resultIn } from "../support/runs.js";
import { startRedis, startServer } from "../support/services.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();

/** A job that is counted and waits for its merge, as release 1 leaves it in the store. */
function leaveUnfinished(id: string): JobRecord {
  const options = cleanOptions.parse({ method: "paper" });
  const request = { type: "clean" as const, inputs: ["list.tsv"], options };
  const record = { id, created: new Date().toISOString(), attempt: 1, request };
  const stages = ["count", "merge", "profile", "judge", "quote", "tune", "publish"].map((name) => ({ name, tasks: 1 }));
  const objects = {
    [`jobs/${id}/job.json`]: { formatVersion: 1, ...record },
    [`active/${id}-1.json`]: { formatVersion: 1, ...attemptOf(record) },
    [`jobs/${id}/1/work/job.json`]: { type: "clean", options, inputs: [], splits: [[{ input: 0 }]], shards: 1 },
    [`jobs/${id}/1/work/stages.json`]: stages,
    [`jobs/${id}/1/work/done/count-0.json`]: { seconds: 1, warnings: [], result: { spills: 1 } },
  };
  for (const [key, value] of Object.entries(objects)) scratch.write(`store/${key}`, JSON.stringify(value));
  return record;
}

test("the jobs that release 1 left unfinished start afresh, whether or not Redis still has their flows", async () => {
  scratch.write("store/inputs/list.tsv", SMALL_LIST);
  const [queued, lost] = ["queued", "lost"].map(leaveUnfinished);
  const redis = await startRedis(scratch.root);
  const backend = await Backend.open(scratch.path("store"), redis.env.CICCL_REDIS_URL, pino({ enabled: false }));
  try {
    const attempt = attemptOf(queued);
    const task = { name: "merge", queueName: "tasks", data: { ...attempt, stage: "merge", index: 0 } };
    await backend.flows.add({
      name: "advance",
      queueName: "control",
      data: { ...attempt, after: "merge" },
      opts: { jobId: "queued-1-merge" },
      children: [{ ...task, opts: { jobId: "queued-1-merge-0" } }],
    });
    expect([await isInRedis(backend, attempt), await isInRedis(backend, attemptOf(lost))]).toEqual([true, false]);
  } finally {
    await backend.close();
  }

  const server = await startServer({ CICCL_STORE: scratch.path("store"), ...redis.env }, ["--threads", "1"]);
  const fresh = await server.submit({ inputs: ["list.tsv"], options: { method: "paper" } });
  await server.ended(fresh);
  for (const { id } of [queued, lost]) {
    expect(await server.ended(id)).toMatchObject({ state: "finished", attempt: 1 });
    expect(resultIn(scratch.path(`store/jobs/${id}/1/result`))).toEqual(
      resultIn(scratch.path(`store/jobs/${fresh}/1/result`)),
    );
    await expect.poll(() => existsSync(scratch.path(`store/jobs/${id}/1/work`)), { timeout: 60_000 }).toBe(false);
  }
});
