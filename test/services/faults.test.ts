import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, resultIn } from "../support/runs.js";
import { BUCKET, startS3 } from "../support/s3.js";
import { endWithTest, eventually, startRedis, startServer, startWorker, type TestServer } from "../support/services.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const { text } = madeUpCorpus({ stems: 600, tokens: 40_000 });
const JOB = { inputs: ["corpus.txt"], options: { shards: 3 } };
const QUICK = ["--lock-seconds", "2"];
let s3: Awaited<ReturnType<typeof startS3>>;
let local: Record<string, string>;
let deployments = 0;

beforeAll(async () => {
  s3 = await startS3();
  scratch.write("corpus.txt", text);
  const run = await cleanInto(scratch.path("local"), ["corpus.txt"], { cwd: scratch.root });
  expect(run.errors.size).toBeGreaterThan(20);
  local = resultIn(run.folder);
});
afterEach(() => {
  s3.faults.failing = () => false;
});
afterAll(() => s3.stop());

/** A Redis, a prefix in S3 that holds the corpus, and a server without workers. */
async function deploy() {
  endWithTest();
  const name = `d${deployments++}`;
  const redis = await startRedis(scratch.path(name));
  const env = { ...s3.env, ...redis.env, CICCL_STORE: `s3://${BUCKET}/${name}` };
  const server = await startServer(env, ["--workers", "0"]);
  await server.upload("corpus.txt", text);
  const leftovers = async () => {
    const listing = await fetch(`${s3.env.AWS_ENDPOINT_URL}/${BUCKET}?list-type=2&prefix=${name}/`);
    return (await listing.text()).match(/<Key>[^<]*\/(work|active)\/[^<]*/g) ?? [];
  };
  return { name, redis, env, server, leftovers };
}

async function expectLocalBytes(server: TestServer, id: string) {
  expect(await server.ended(id)).toMatchObject({ state: "finished" });
  await server.cicclOk(["jobs", "download", id, "--out", scratch.path(id)]);
  expect(resultIn(scratch.path(id))).toEqual(local);
}

/** Calls `act` at the first write of an object whose key matches, and fails that write. */
function atWrite(pattern: RegExp, act: () => void) {
  return new Promise<void>((resolve) => {
    s3.faults.failing = (method, url) => {
      if (method !== "PUT" || !pattern.test(url)) return false;
      s3.faults.failing = () => false;
      act();
      resolve();
      return true;
    };
  });
}

test("two workers share a job, give a local run's bytes, and leave no work behind", async () => {
  const { env, server, leftovers } = await deploy();
  const workers = await Promise.all([startWorker(env), startWorker(env)]);
  await expectLocalBytes(server, await server.submit(JOB));
  for (const worker of workers) expect(worker.logged("task done")).not.toEqual([]);
  expect(await leftovers()).toEqual([]);
});

test("a worker killed in each stage costs nothing, and no reader sees a partial result", async () => {
  const { env, server, leftovers } = await deploy();
  const id = await server.submit(JOB);
  for (const stage of ["count", "merge", "profile", "judge", "quote", "tune", "publish"]) {
    // The task writes all its output, but never gets on record as done.
    let reached = false;
    s3.faults.failing = (method, url) => {
      const isRecord = method === "PUT" && url.includes(`done/${stage}-`);
      reached ||= isRecord;
      return isRecord;
    };
    const worker = await startWorker(env, ...QUICK);
    await eventually(() => expect(reached).toBe(true));
    await worker.stop("SIGKILL");
    const { stages } = await server.get(`/jobs/${id}`);
    expect(stages.find(({ done, tasks }: { done: number; tasks: number }) => done < tasks).name).toBe(stage);
    expect((await server.api("GET", `/jobs/${id}/files/errors.tsv`)).status).toBe(409);
  }
  s3.faults.failing = () => false;
  await startWorker(env, ...QUICK);
  await expectLocalBytes(server, id);
  expect(await leftovers()).toEqual([]);
});

test("a task run twice, by a worker that froze and came back, changes nothing", async () => {
  const { env, server, leftovers } = await deploy();
  const frozen = await startWorker(env, ...QUICK);
  const froze = atWrite(/done\/judge-/, () => frozen.child.kill("SIGSTOP"));
  const id = await server.submit(JOB);
  await froze;
  const other = await startWorker(env, ...QUICK);
  await server.ended(id);
  frozen.child.kill("SIGCONT");
  // Stopping waits for the task that it still holds.
  expect(await frozen.stop()).toBe(0);
  const { index } = frozen.logged("task started").at(-1) ?? {};
  expect(other.logged("task done")).toContainEqual(expect.objectContaining({ stage: "judge", index }));
  await expectLocalBytes(server, id);
  await eventually(async () => expect(await leftovers()).toEqual([]));
});

test("a worker that is told to stop hands its task back", async () => {
  const { env, server } = await deploy();
  // With this lock, only a hand-back can free the task before the test times out.
  const first = await startWorker(env, "--lock-seconds", "3600", "--grace-seconds", "0", "--attempts", "1");
  const told = atWrite(/done\/merge-/, () => first.child.kill("SIGTERM"));
  const id = await server.submit(JOB);
  await told;
  await eventually(() => expect(first.child.exitCode).toBe(0));
  await startWorker(env);
  await expectLocalBytes(server, id);
});

test.each([
  ["a restart", ""],
  ["the loss", "/empty"],
])("a job outlives %s of Redis, and meanwhile the API answers 503", async (_what, subfolder) => {
  const { name, redis, env, server } = await deploy();
  await startWorker(env, ...QUICK);
  const down = atWrite(/done\/judge-/, () => redis.child.kill("SIGKILL"));
  const id = await server.submit(JOB);
  await down;
  await redis.stop();
  expect(await server.api("POST", "/jobs", JOB)).toMatchObject({
    status: 503,
    body: { error: expect.stringMatching(/Redis/) },
  });
  expect((await server.request("/readyz")).status).toBe(503);
  expect((await server.request("/healthz")).status).toBe(200);
  await startRedis(scratch.path(name), scratch.path(name + subfolder));
  await expectLocalBytes(server, id);
});

test("submit --out outlives a restart of the API", async () => {
  const { env, server } = await deploy();
  const out = scratch.path("restarted");
  const submitting = server.cicclOk(["submit", "corpus.txt", "--out", out], { cwd: scratch.root });
  await eventually(() => expect(server.logged("request").at(-1)).toMatchObject({ route: "/v1/jobs", status: 202 }));
  await server.stop("SIGKILL");
  await startWorker(env);
  await startServer(env, ["--workers", "0", "--port", new URL(server.url).port]);
  await submitting;
  expect(resultIn(out)).toEqual(local);
});

test("a spell of S3 errors only delays a job", async () => {
  const { env, server } = await deploy();
  const worker = await startWorker(env);
  const began = atWrite(/done\/merge-/, () => {
    s3.faults.failing = () => worker.logged("task failed").length < 2;
  });
  const id = await server.submit(JOB);
  await began;
  await expectLocalBytes(server, id);
  expect(worker.logged("task failed").length).toBeGreaterThanOrEqual(2);
});

test("a task that always fails ends its job, other jobs go on, and a retry finishes it", async () => {
  const { env, server, leftovers } = await deploy();
  const doomed = await server.submit(JOB);
  s3.faults.failing = (method, url) => method === "PUT" && url.includes(doomed) && url.includes("done/judge-1");
  await server.upload("small.tsv", SMALL_LIST);
  const other = await server.submit({ inputs: ["small.tsv"] });
  await startWorker(env, "--attempts", "2");
  expect(await server.ended(doomed)).toMatchObject({
    state: "failed",
    error: expect.stringMatching(/the judge stage failed 2 times/),
  });
  expect(await server.ended(other)).toMatchObject({ state: "finished" });
  await eventually(async () => expect(await leftovers()).toEqual([]));

  s3.faults.failing = () => false;
  await server.cicclOk(["jobs", "retry", doomed]);
  await expectLocalBytes(server, doomed);
});

test("a small job does not wait for a whole stage of a large one", async () => {
  const { env, server } = await deploy();
  const worker = await startWorker(env);
  await server.upload("small.tsv", SMALL_LIST);
  const merging = atWrite(/done\/merge-/, () => worker.child.kill("SIGSTOP"));
  const large = await server.submit({ ...JOB, options: { shards: 64 } });
  await merging;
  const small = await server.submit({ inputs: ["small.tsv"] });
  worker.child.kill("SIGCONT");
  expect(await server.ended(small)).toMatchObject({ state: "finished" });
  const done = worker.logged("task done");
  const passed = done.findIndex(({ job }) => job === small);
  expect(passed).toBeGreaterThan(0);
  expect(done.slice(0, passed).filter(({ stage }) => stage === "merge").length).toBeLessThan(64);
  await expectLocalBytes(server, large);
});
