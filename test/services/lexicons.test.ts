import { readdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/files.js";
import { listOf, readRun, rowsOf } from "../support/runs.js";
import { endWithTest, eventually, startRedis, startServer, type TestServer } from "../support/services.js";
import { SMALL_CORRECTIONS, SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const small = scratch.write("small.tsv", SMALL_LIST);
const MORE = listOf({ somehting: 1 });
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ CICCL_STORE: scratch.path("store") });
});

const lexicon = (...args: string[]) => server.cicclOk(["lexicon", ...args]);
const mapOf = (name: string, query = "") => server.get(`/lexicons/${name}/files/corrections.json${query}`);

async function built(name: string, ...flags: string[]) {
  await lexicon("create", name, "--method", "paper", ...flags);
  await lexicon("add", name, small);
  await lexicon("rebuild", name, "--wait");
}

test("each rebuild publishes a version with its difference, and can be rolled back", async () => {
  await built("news");
  expect((await lexicon("rebuild", "news", "--wait")).stderr).toMatch(/Nothing has changed/);
  await server.upload("news/more.tsv", MORE);
  expect((await lexicon("rebuild", "news", "--wait")).stderr).toMatch(/version 2: 1 error added, 0 removed/);
  expect(await mapOf("news")).toEqual({ ...SMALL_CORRECTIONS, somehting: "something" });
  expect(rowsOf(await server.text("/lexicons/news/files/difference.tsv"))[1].slice(0, 3)).toEqual([
    "added",
    "somehting",
    "something",
  ]);
  expect(await mapOf("news", "?version=1")).toEqual(SMALL_CORRECTIONS);

  await lexicon("rollback", "news");
  expect((await lexicon("versions", "news")).stdout).toMatch(/^2 .*\n1 \(latest\)/m);
  expect((await lexicon("rebuild", "news")).stderr).toMatch(/Nothing has changed/);
  await lexicon("download", "news@2", "--out", scratch.path("news2"));
  expect(readRun(scratch.path("news2")).corrections).toHaveProperty("somehting");
  expect(scratch.read("news2/difference.tsv")).toMatch(/^added\tsomehting/m);
  await lexicon("download", "news@1", "--out", scratch.path("news2"));
  expect(scratch.read("news2/difference.tsv")).toMatch(/^added\tgoverment/m);
});

test("sources are listed and removed, and nothing outside them is", async () => {
  await lexicon("create", "pruned");
  for (const path of ["pruned/a%20b.txt", "pruned/old/1.txt", "pruned/old/2.txt", "pruned/z.txt", "apart/x.txt"])
    await server.upload(path, "words");
  expect((await lexicon("sources", "pruned")).stdout).toMatch(/^pruned\/a b.txt +5\npruned\/old\/1.txt/m);
  expect(await server.get("/lexicons/pruned/sources?limit=1&after=pruned/a b.txt")).toEqual({
    sources: [{ path: "pruned/old/1.txt", bytes: 5 }],
    total: 4,
    next: "pruned/old/1.txt",
  });
  for (const path of ["apart/x.txt", "old", "../"])
    expect(await server.ciccl(["lexicon", "remove", "pruned", path])).toMatchObject({ code: 2 });
  expect((await lexicon("remove", "pruned", "pruned/a b.txt", "old/")).stderr).toMatch(/2 files from old\//);
  expect(JSON.parse((await lexicon("sources", "pruned", "--json")).stdout)).toEqual([
    { path: "pruned/z.txt", bytes: 5 },
  ]);
  expect((await server.get("/inputs/apart/x.txt")).bytes).toBe(5);
  const inTokyo = await server.cicclOk(["lexicon", "status", "pruned"], { env: { TZ: "Asia/Tokyo" } });
  expect(inTokyo.stdout).toMatch(/next rebuild +\S+ 12:00 GMT\+9\n/);
});

test("a source's kept counts go with it", async () => {
  const kept = () => readdirSync(scratch.path("store/lexicons/keeping/kept"));
  await built("keeping");
  expect(kept()).toHaveLength(2);
  await server.api("DELETE", "/lexicons/keeping/sources/small.tsv");
  expect(kept()).toEqual(["splits.json"]);
});

test("a failed rebuild leaves the latest alone", async () => {
  await built("failing");
  await server.upload("failing/broken.tsv", `${SMALL_LIST}oops\tmany\n`);
  expect((await server.ciccl(["lexicon", "rebuild", "failing", "--wait"])).code).toBe(2);
  expect((await lexicon("status", "failing")).stdout).toMatch(/error +failing\/broken.tsv:\d+.*\nlatest version +1/);
  expect(await mapOf("failing")).toEqual(SMALL_CORRECTIONS);
});

test("rebuilds never overlap, and only the newest versions are kept", async () => {
  await built("busy", "--keep-versions", "1", "--shards", "32");
  const answers = await Promise.all([1, 2, 3].map(() => server.api("POST", "/lexicons/busy/rebuild", { force: true })));
  expect(answers.map(({ body }) => body.status).sort()).toEqual(["running", "running", "started"]);
  await server.ended(answers[0].body.job.id);
  expect((await server.get("/lexicons/busy/versions")).versions).toMatchObject([{ version: 2 }]);
});

test("update keeps the options that it is not given, and add overwrites nothing unasked", async () => {
  await built("kept");
  await lexicon("update", "kept", "--max-distance", "2", "--time-zone", "Asia/Tokyo");
  expect(await server.get("/lexicons/kept")).toMatchObject({
    options: { method: "paper", maxDistance: 2 },
    nextRebuild: expect.stringContaining("T18:00"),
  });
  const namesake = scratch.write("other/small.tsv", MORE);
  expect((await server.ciccl(["lexicon", "add", "kept", namesake])).stderr).toMatch(/--replace/);
  expect((await server.ciccl(["lexicon", "update", "kept", "--cron", "nightly"])).stderr).toMatch(/cron pattern/);
  await lexicon("delete", "kept");
  expect((await server.get("/inputs?folder=kept")).inputs).toMatchObject([{ bytes: Buffer.byteLength(SMALL_LIST) }]);
});

test("decisions made at once all count, in downloads and in every later rebuild", async () => {
  await built("reviewed");
  await Promise.all(
    [
      { word: "cfaé", verdict: "reject" },
      { word: "becuase", verdict: "accept", correction: "Be Cause" },
    ].map((decision) => server.api("POST", "/lexicons/reviewed/decisions", decision)),
  );
  const decided = { goverment: "government", becuase: "be cause" };
  expect(await mapOf("reviewed")).toEqual(decided);
  expect(await mapOf("reviewed", "?reviewed=false")).toEqual(SMALL_CORRECTIONS);
  expect(await server.text("/lexicons/reviewed/decisions/keep.txt")).toBe("cfaé\n");
  expect(await server.text("/lexicons/reviewed/decisions/known-errors.tsv")).toBe(
    "typo\tcorrection\nbecuase\tbe cause\n",
  );
  await lexicon("download", "reviewed", "--out", scratch.path("reviewed"));
  expect(readRun(scratch.path("reviewed")).lexicon.get("cfaé")).toBe(1);

  await lexicon("rebuild", "reviewed", "--wait");
  expect(await mapOf("reviewed", "?version=2&reviewed=false")).toEqual(decided);
});

test("a schedule fires once with two servers up, and outlives the loss of Redis", async () => {
  endWithTest();
  const redis = await startRedis(scratch.path("redis"));
  const env = { ...redis.env, CICCL_STORE: scratch.path("shared") };
  const servers = await Promise.all([startServer(env), startServer(env)]);
  const firings = () => servers.flatMap((each) => each.logged("schedule fired"));
  await servers[0].upload("timed/small.tsv", SMALL_LIST);

  // This second of this minute comes only once while the test runs.
  const due = new Date(Date.now() + 6000);
  const cron = `${due.getUTCSeconds()} ${due.getUTCMinutes()} * * * *`;
  await servers[0].api("POST", "/lexicons", { name: "timed", cron, options: { method: "paper" } });
  await eventually(async () => expect((await servers[1].get("/lexicons/timed")).latest.version).toBe(1));
  expect(firings()).toMatchObject([{ status: "started" }]);
  expect((await servers[1].get("/jobs")).jobs).toHaveLength(1);

  await servers[0].api("PATCH", "/lexicons/timed", { cron: "* * * * * *" });
  await eventually(() => expect(firings().at(-1)).toMatchObject({ status: "unchanged" }));
  await redis.stop("SIGKILL");
  await servers[0].upload("timed/more.tsv", MORE);
  await startRedis(scratch.path("redis"), scratch.path("redis/empty"));
  await eventually(async () => expect((await servers[1].get("/lexicons/timed")).latest.version).toBe(2));
  const before = firings().length;
  await eventually(() => expect(firings().length).toBeGreaterThan(before));

  await servers[0].cicclOk(["lexicon", "pause", "timed"]);
  expect(await servers[1].get("/lexicons/timed")).toMatchObject({ paused: true, nextRebuild: null });
});
