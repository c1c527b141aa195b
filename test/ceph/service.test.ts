import { randomBytes } from "node:crypto";
import { get, type IncomingMessage } from "node:http";
import { beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { collect, streamOf } from "../../formats/bytes.js";
import { S3Store } from "../../storage/s3-store.js";
import { keys } from "../storage/store-suite.js";
import { ciccl } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { startSentinelGroup } from "../support/redis.js";
import { cleanInto, resultIn } from "../support/runs.js";
import { BUCKET } from "../support/s3.js";
import { type S3Proxy, startS3Proxy } from "../support/s3-proxy.js";
import { endWithTest, eventually, startServer, startWorker, type TestServer } from "../support/services.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const { text } = madeUpCorpus({ stems: 600, tokens: 40_000 });
const JOB = { inputs: ["in"], options: { shards: 3 } };
let local: Record<string, string>;
let deployments = 0;

beforeAll(async () => {
  Object.assign(process.env, inject("ceph"));
  scratch.write("in/corpus.txt", text);
  const run = await cleanInto(scratch.path("local"), ["in"], { cwd: scratch.root });
  expect(run.errors.size).toBeGreaterThan(20);
  local = resultIn(run.folder);
});

/** A server with a worker, on a prefix of its own behind a proxy. */
async function deploy(settings: Record<string, string> = {}, ...flags: string[]) {
  endWithTest();
  const proxy = await startS3Proxy(inject("ceph").AWS_ENDPOINT_URL);
  onTestFinished(() => proxy.stop());
  const store = new S3Store(`s3://${BUCKET}/service-${deployments++}`);
  const env = { AWS_ENDPOINT_URL: proxy.url, CICCL_STORE: store.location, ...settings };
  const server = await startServer(env, ["--threads", "1", ...flags]);
  await server.upload("in/corpus.txt", text);
  const leftovers = async () => (await keys(store, "")).filter((key) => /^active\/|\/work\//.test(key));
  return { proxy, store, env, server, leftovers };
}

async function expectLocalBytes(server: TestServer, kind: "jobs" | "lexicon", name: string) {
  const out = scratch.path(`${kind}-${name}`);
  await server.cicclOk([kind, "download", name, "--out", out]);
  const { "difference.tsv": _ofALexicon, ...files } = resultIn(out);
  expect(files).toEqual(local);
}

/** Holds the first write of a matching object back until `act` is done. */
function atWrite(proxy: S3Proxy, pattern: RegExp, act: () => Promise<unknown>) {
  return new Promise((resolve, reject) => {
    proxy.faultFor = async ({ method, url = "" }) => {
      if (method !== "PUT" || !pattern.test(url)) return undefined;
      proxy.faultFor = () => undefined;
      await act().then(resolve, reject);
    };
  });
}

test("a queued job and a rebuild give a local run's bytes, and leave no work behind", async () => {
  const { server, leftovers } = await deploy();
  const id = await server.submit(JOB);
  expect(await server.ended(id)).toMatchObject({ state: "finished" });
  await expectLocalBytes(server, "jobs", id);
  await server.cicclOk(["lexicon", "create", "news", "--source", "in"]);
  await server.cicclOk(["lexicon", "rebuild", "news", "--wait"]);
  await expectLocalBytes(server, "lexicon", "news");
  expect((await server.api("POST", "/lexicons/news/rebuild")).body).toEqual({ status: "unchanged" });
  await eventually(async () => expect(await leftovers()).toEqual([]));
});

test("an input that is overwritten fails its job by name, and a retry finishes it", async () => {
  const { server, proxy } = await deploy();
  await server.upload("in/corpus.txt", text.slice(1000));
  const overwritten = atWrite(proxy, /done\/merge-/, () => server.upload("in/corpus.txt", text));
  const id = await server.submit(JOB);
  await overwritten;
  expect(await server.ended(id)).toMatchObject({
    state: "failed",
    badInput: false,
    error: expect.stringMatching(/^in\/corpus\.txt: this input was overwritten/),
  });
  await server.cicclOk(["jobs", "retry", id]);
  await server.ended(id);
  await expectLocalBytes(server, "jobs", id);
});

test("a rebuild whose source is overwritten starts again, and publishes one version of the new text", async () => {
  const { server, proxy, store, leftovers } = await deploy();
  await server.upload("in/corpus.txt", text.slice(1000));
  await server.cicclOk(["lexicon", "create", "moving", "--source", "in"]);
  const overwritten = atWrite(proxy, /done\/merge-/, () => server.upload("in/corpus.txt", text));
  await Promise.all([overwritten, server.cicclOk(["lexicon", "rebuild", "moving", "--wait"])]);
  expect((await server.get("/lexicons/moving")).lastRebuild.job).toMatchObject({ attempt: 2, version: 1 });
  await expectLocalBytes(server, "lexicon", "moving");
  await eventually(async () => expect(await leftovers()).toEqual([]));
  expect(await store.folders("lexicons/moving/builds/")).toHaveLength(1);
});

test("an outage of the store costs a task none of its tries, and the API says 503", async () => {
  const { server, proxy } = await deploy({}, "--attempts", "1");
  const down = new Promise<void>((resolve) => {
    proxy.faultFor = ({ method, url = "" }) => {
      if (method !== "PUT" || !url.includes("done/profile-")) return undefined;
      proxy.faultFor = () => "error";
      resolve();
      return "error";
    };
  });
  const id = await server.submit(JOB);
  await down;
  expect([(await server.request("/readyz")).status, (await server.api("GET", "/jobs")).status]).toEqual([503, 503]);
  await eventually(() => expect(server.logged("the store is down; the task waits").length).toBeGreaterThanOrEqual(3));
  proxy.faultFor = () => undefined;
  expect(await server.ended(id)).toMatchObject({ state: "finished" });
  await expectLocalBytes(server, "jobs", id);
});

test("a job and a rebuild finish although nothing can be deleted, and are cleared up later", async () => {
  const { server, proxy, leftovers } = await deploy();
  const options = { method: "paper" };
  await server.upload("news/small.tsv", SMALL_LIST);
  await server.api("POST", "/lexicons", { name: "news", keepVersions: 1, options });
  proxy.faultFor = ({ method, url = "" }) => (method === "DELETE" || /[?&]delete\b/.test(url) ? "error" : undefined);
  const job = await server.submit({ inputs: ["news"], options });
  for (const version of [1, 2]) {
    const { body } = await server.api("POST", "/lexicons/news/rebuild", { force: true });
    expect(await server.ended(body.job.id)).toMatchObject({ state: "finished", version });
  }
  expect(await server.ended(job)).toMatchObject({ state: "finished" });
  expect(await (await server.request("/metrics")).text()).toContain("\nciccl_jobs_unfinished 0\n");
  expect(server.logged("could not clear up after a job")).not.toEqual([]);
  proxy.faultFor = () => undefined;
  await eventually(async () => expect(await leftovers()).toEqual([]));
  expect((await server.get("/lexicons/news/versions")).versions).toMatchObject([{ version: 2 }]);
});

test("sixty clients that stop reading hold up no one, and may read on", async () => {
  const { server, store, proxy } = await deploy({ CICCL_S3_TIMEOUT_SECONDS: "30" });
  const id = await server.submit(JOB);
  await server.ended(id);
  // Larger than the buffers between the store and a client.
  const large = randomBytes(24 << 20);
  await store.put(`jobs/${id}/1/result/lexicon.tsv`, streamOf(large));
  const stalled: IncomingMessage[] = [];
  for (let i = 0; i < 60; i++) {
    const headers = i % 6 === 5 ? { "accept-encoding": "gzip" } : {};
    stalled.push(
      await new Promise((resolve) => get(`${server.url}/v1/jobs/${id}/files/lexicon.tsv`, { headers }, resolve)),
    );
  }
  expect((await server.request("/readyz")).status).toBe(200);
  for (const response of stalled.slice(1)) response.destroy();
  await eventually(() => expect(proxy.unfinished().filter((url) => url.includes("lexicon.tsv"))).toEqual([]));
  expect((await collect(stalled[0])).equals(large)).toBe(true);
});

test.each(["killPrimary", "switchOver"] as const)("a job outlives a Sentinel failover by %s", async (failOver) => {
  const group = await startSentinelGroup(scratch.root);
  onTestFinished(async () => void (await group.stop()));
  const { server, proxy, env } = await deploy({ CICCL_REDIS_URL: group.url }, "--workers", "0");
  await startWorker(env);
  const failedOver = atWrite(proxy, /done\/judge-/, group[failOver]);
  const id = await server.submit(JOB);
  await failedOver;
  expect(await server.ended(id)).toMatchObject({ state: "finished" });
  await expectLocalBytes(server, "jobs", id);
  expect((await server.request("/readyz")).status).toBe(200);

  const mistaken = await ciccl(["worker"], {
    env: { ...env, CICCL_REDIS_URL: `redis://127.0.0.1:${group.sentinelPort}` },
  });
  expect(mistaken).toMatchObject({ code: 2, stderr: expect.stringContaining("redis+sentinel://") });
});
