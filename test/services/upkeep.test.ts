import { existsSync, readdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../support/files.js";
import { eventually, startServer, type TestServer } from "../support/services.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const options = { method: "paper" };
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ CICCL_STORE: scratch.path("store") }, ["--threads", "1"]);
  await server.upload("news/small.tsv", SMALL_LIST);
});

const put = (key: string, content = "") => scratch.write(`store/${key}`, content);
const finish = (...inputs: string[]) => server.submit({ inputs, options }).then(server.ended);
const rebuild = async (name: string) =>
  server.ended((await server.api("POST", `/lexicons/${name}/rebuild`, { force: true })).body.job.id);

async function metrics(): Promise<Record<string, number>> {
  const lines = (await (await server.request("/metrics")).text()).split("\n").filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => line.split(" ")).map(([name, value]) => [name, Number(value)]));
}

test("a failed rebuild shows in the metrics until one succeeds, and the alert rules name real metrics", async () => {
  const of = async (what: string) => (await metrics())[`ciccl_lexicon_${what}_seconds{lexicon="nightly"}`];
  await server.api("POST", "/lexicons", { name: "nightly", options });
  const failed = await rebuild("nightly");
  const time = Date.parse(failed.ended) / 1000;
  expect(await metrics()).toMatchObject({ ciccl_jobs_failed: 1, ciccl_jobs_last_failure_timestamp_seconds: time });
  await server.api("DELETE", `/jobs/${failed.id}`);
  expect([await of("last_failure_timestamp"), await of("last_success_timestamp")]).toEqual([time, 0]);

  await server.upload("nightly/small.tsv", SMALL_LIST);
  const { created, ended } = await rebuild("nightly");
  expect(await of("last_success_timestamp")).toBe(Date.parse(ended) / 1000);
  expect(await of("last_duration")).toBe((Date.parse(ended) - Date.parse(created)) / 1000);
  expect(await of("due_timestamp")).toBeGreaterThan(Date.parse(ended) / 1000);
  rmSync(scratch.path("store/lexicons/nightly/history.json"));
  expect(await of("last_success_timestamp")).toBe(Date.parse(ended) / 1000);
  await server.api("POST", "/lexicons/nightly/rebuild");
  expect(await of("last_success_timestamp")).toBeGreaterThan(Date.parse(ended) / 1000);

  const served = Object.keys(await metrics()).map((name) => name.replace(/\{.*/, ""));
  const used = readFileSync("infra/alerts.yml", "utf8").match(/ciccl_\w+/g) ?? [];
  expect(used).toContain("ciccl_lexicon_last_failure_timestamp_seconds");
  expect(served).toEqual(expect.arrayContaining(used));
});

test("a job's uploads go with the last job that names them, unless they were sent again since", async () => {
  for (const path of ["uploads/a/in/one.tsv", "uploads/b/two.tsv"]) await server.upload(path, SMALL_LIST);
  const first = await finish("uploads/a/in", "uploads/b/two.tsv", "news");
  const second = await finish("uploads/a/in/one.tsv");
  const later = new Date(Date.now() + 60_000);
  utimesSync(scratch.path("store/inputs/uploads/b/two.tsv"), later, later);
  await server.api("DELETE", `/jobs/${first.id}`);
  expect(existsSync(scratch.path("store/inputs/uploads/a/in/one.tsv"))).toBe(true);
  await server.api("DELETE", `/jobs/${second.id}`);
  expect(readdirSync(scratch.path("store/inputs/uploads"))).toEqual(["b"]);
  expect(existsSync(scratch.path("store/inputs/news/small.tsv"))).toBe(true);
});

test("a damaged job is reported, hides no other, does not stop recovery, and can be deleted", async () => {
  const [broken, unsure] = [await finish("news"), await finish("news")];
  put(`jobs/${broken.id}/job.json`);
  put(`active/${broken.id}-1.json`);
  put(`jobs/${unsure.id}/1/outcome.json`, "null");
  // A job that only the store knows, and whose mark is empty too.
  const record = JSON.parse(scratch.read(`store/jobs/${unsure.id}/job.json`));
  put("jobs/zlost/job.json", JSON.stringify({ ...record, id: "zlost" }));
  put("active/zlost-1.json");
  expect(await server.ended("zlost")).toMatchObject({ state: "finished" });

  const { jobs, damaged } = await server.get("/jobs?limit=3");
  expect(damaged).toEqual([expect.stringContaining(`${broken.id}/job.json is damaged: it is empty`)]);
  expect(jobs[1]).toMatchObject({ id: unsure.id, state: "failed", error: expect.stringContaining("outcome.json") });
  expect((await server.cicclOk(["jobs", "list"])).stderr).toContain("job.json is damaged");
  expect((await server.api("GET", `/jobs/${broken.id}`)).status).toBe(409);
  expect(server.logged("a record is damaged").filter(({ key }) => key === `jobs/${broken.id}/job.json`)).toHaveLength(
    1,
  );
  expect((await metrics()).ciccl_records_damaged).toBeGreaterThanOrEqual(2);

  for (const { id } of [broken, unsure]) expect((await server.api("DELETE", `/jobs/${id}`)).status).toBe(204);
  await eventually(async () => expect((await metrics()).ciccl_records_damaged).toBe(0));
});

test("a damaged lexicon, decision or version hides no other, and a rebuild that meets one fails by its name", async () => {
  for (const name of ["sound", "broken"]) await server.api("POST", "/lexicons", { name, sources: ["news"], options });
  await rebuild("sound");
  await rebuild("sound");
  put("lexicons/broken/lexicon.json", '{"name": "bro');
  const { lexicons, damaged } = await server.get("/lexicons");
  expect(lexicons).toContainEqual(expect.objectContaining({ name: "sound" }));
  expect(damaged).toEqual([expect.stringContaining("broken/lexicon.json")]);
  expect((await server.api("DELETE", "/lexicons/broken")).status).toBe(204);

  await server.api("POST", "/lexicons/sound/decisions", { word: "goverment", verdict: "reject" });
  put("lexicons/sound/decisions/0.json");
  const corrections = await server.get("/lexicons/sound/files/corrections.json");
  expect([corrections.becuase, corrections.goverment]).toEqual(["because", undefined]);

  put("lexicons/sound/versions/2.json");
  expect(await server.get("/lexicons/sound/versions")).toMatchObject({
    versions: [{ version: 1 }],
    damaged: [expect.stringContaining("2.json")],
  });
  expect(await rebuild("sound")).toMatchObject({
    state: "failed",
    error: expect.stringContaining("2.json is damaged"),
  });
  await server.api("POST", "/lexicons/sound/rollback", { version: 1 });
  expect(await rebuild("sound")).toMatchObject({ state: "finished", version: 3 });
});
