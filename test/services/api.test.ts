import { existsSync } from "node:fs";
import { get } from "node:http";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { archiveOf, JPEG } from "../support/archives.js";
import { ciccl, cicclOk } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, filesIn, readRun, resultIn } from "../support/runs.js";
import { endWithTest, eventually, startServer, type TestServer } from "../support/services.js";
import { SMALL_CORRECTIONS, SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const cwd = scratch.root;
const PAPER = { inputs: ["small.tsv"], options: { method: "paper" } };
const saying = (pattern: RegExp) => ({ error: expect.stringMatching(pattern) });
let server: TestServer;
let finished: string;

beforeAll(async () => {
  server = await startServer({ CICCL_STORE: scratch.path("store") }, ["--max-upload-mb", "2"]);
  await server.upload("small.tsv", SMALL_LIST);
  finished = await server.submit(PAPER);
  await server.ended(finished);
});

/** Fetch does not let its caller choose Host. */
const statusWith = (url: string, headers: Record<string, string>) =>
  new Promise((resolve) => get(`${url}/v1/jobs`, { headers }, (response) => resolve(response.resume().statusCode)));

describe("jobs", () => {
  test("clean, apply and correct give what they give locally", async () => {
    const { text } = madeUpCorpus({ tokens: 200_000 });
    scratch.write("corpus/a b#.txt", text.slice(0, 100_000));
    scratch.write("corpus/deep/é.txt.gz", gzipSync(text.slice(100_000)));
    scratch.write("corpus/more.zip", await archiveOf("zip", { "b.txt": text.slice(0, 20_000), "b.jpg": JPEG }));
    scratch.write("corpus/left.out", "not to be read");
    scratch.write("keep.txt", "anything\n");
    const corpus = ["corpus", "--exclude", "*.out"];
    const args = [...corpus, "--keep", "keep.txt", "--min-confidence", "0.7"];
    const local = await cleanInto(scratch.path("local"), args, { cwd });
    const job = (await server.cicclOk(["submit", ...args, "--out", "queued"], { cwd })).stdout.trim();
    expect(resultIn(scratch.path("queued"))).toEqual(resultIn(local.folder));
    expect(readRun(scratch.path("queued")).manifest.warnings).toContainEqual(expect.stringMatching(/1 image/));

    for (const type of ["apply", "correct"]) {
      await server.cicclOk(["submit", ...corpus, "--type", type, "--job", job, "--out", `queued-${type}`], { cwd });
      await cicclOk([type, ...corpus, "--run", "local", "--out", `local-${type}`], { cwd });
      const edited = filesIn(scratch.path(`local-${type}`));
      expect(Object.keys(edited).sort()).toEqual(["a b#.txt", "deep/é.txt.gz", "more.zip/b.txt"]);
      expect(edited["a b#.txt"]).not.toBe(filesIn(scratch.path("corpus"))["a b#.txt"]);
      expect(filesIn(scratch.path(`queued-${type}/text/corpus`))).toEqual(edited);
      const { body } = await server.api("POST", `/jobs/${job}/${type}`, { text: text.slice(0, 100_000) });
      expect(body.text).toBe(edited["a b#.txt"]);
    }
  });

  test("an idempotency key gives one job, and refuses another request", async () => {
    const send = (request: object) => server.api("POST", "/jobs", request, { "idempotency-key": "k" });
    const answers = await Promise.all([send(PAPER), send(PAPER), send(PAPER)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 202]);
    expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1);
    expect((await send({ inputs: ["small.tsv"] })).status).toBe(409);
    const submit = () => server.cicclOk(["submit", "-", "--idempotency-key", "ключ"], { stdin: SMALL_LIST });
    expect((await submit()).stdout).toBe((await submit()).stdout);
  });

  test("the list comes in pages, newest first", async () => {
    const ids = [await server.submit(PAPER), await server.submit(PAPER), await server.submit(PAPER)].reverse();
    const first = await server.get("/jobs?limit=2");
    const second = await server.get(`/jobs?limit=1&after=${first.next}`);
    expect([...first.jobs, ...second.jobs].map(({ id }) => id)).toEqual(ids);
    expect((await server.cicclOk(["jobs", "--limit", "1"])).stdout).toMatch(new RegExp(`^ID.*\n${ids[0]} +clean.*\n$`));
  });

  test("events follow a job to its end", async () => {
    const events = await server.text(`/jobs/${await server.submit(PAPER)}/events`);
    const states = [...events.matchAll(/^data: (.*)$/gm)].map(([, data]) => JSON.parse(data).state);
    expect(states.at(-1)).toBe("finished");
  });

  test("a failed job names the file and line, and submit ends with 2", async () => {
    scratch.write("broken.tsv", `${SMALL_LIST}oops\tmany\n`);
    const { code, stderr } = await server.ciccl(["submit", "broken.tsv", "--out", "never"], { cwd });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/failed: broken.tsv:\d+: "many"/) });
    expect(existsSync(scratch.path("never"))).toBe(false);
  });

  test("cancel, retry and delete", async () => {
    const id = await server.submit({ ...PAPER, options: { method: "paper", shards: 64 } });
    expect((await server.api("POST", `/jobs/${id}/cancel`)).body.state).toBe("cancelled");
    expect((await server.ciccl(["jobs", "watch", id])).code).toBe(1);
    await server.cicclOk(["jobs", "retry", id]);
    expect(await server.ended(id)).toMatchObject({ state: "finished", attempt: 2 });
    expect((await server.api("POST", `/jobs/${id}/cancel`)).status).toBe(409);
    await server.cicclOk(["jobs", "delete", id]);
    expect((await server.api("GET", `/jobs/${id}`)).status).toBe(404);
    await eventually(() => expect(existsSync(scratch.path("store/jobs", id))).toBe(false));
  });
});

describe("results", () => {
  test("a download has an ETag, and comes gzipped if asked", async () => {
    const path = `/v1/jobs/${finished}/files/corrections.json`;
    const response = await server.request(path, { headers: { "accept-encoding": "gzip" } });
    expect(response.headers.get("content-encoding")).toBe("gzip");
    expect(await response.json()).toEqual(SMALL_CORRECTIONS);
    const again = await server.request(path, { headers: { "if-none-match": response.headers.get("etag") ?? "" } });
    expect(again.status).toBe(304);
  });

  test("words can be looked up", async () => {
    const { words } = await server.get(`/jobs/${finished}/words?word=Goverment&word=because&word=__proto__`);
    expect(words).toMatchObject([
      { count: 3, error: { correction: "government" } },
      { count: 800, error: null },
      { count: 0, error: null },
    ]);
    expect((await server.cicclOk(["jobs", "lookup", finished, "becuase"])).stdout).toMatch(/becuase +2 +because/);
  });

  test("exports are those of ciccl export", async () => {
    await server.cicclOk(["jobs", "download", finished, "--out", "small"], { cwd });
    for (const format of ["csv", "solr", "hunspell"]) {
      const local = await cicclOk(["export", "--run", "small", "--format", format], { cwd });
      expect((await server.cicclOk(["jobs", "export", finished, "--format", format])).bytes).toEqual(local.bytes);
    }
  });
});

describe("guards", () => {
  test.each(["../jobs", "/etc/passwd", "a/../../jobs", "s3://bucket/key", "a\\b", ""])(
    "%j is no input",
    async (path) => {
      expect(await server.api("POST", "/jobs", { inputs: [path] })).toMatchObject({
        status: 400,
        body: saying(/^inputs/),
      });
    },
  );

  test("an unknown option or input is refused by name", async () => {
    const refusal = async (request: object) => (await server.api("POST", "/jobs", request)).body;
    expect(await refusal({ ...PAPER, options: { metod: "paper" } })).toEqual(saying(/metod/));
    expect(await refusal({ inputs: ["absent.txt"] })).toEqual(saying(/absent.txt: the store has no such input/));
  });

  test("an upload past the limit gets 413, and leaves nothing", async () => {
    const body = new Blob([Buffer.alloc(3e6, "a")]).stream();
    const response = await server.request("/v1/inputs/big/file", { method: "PUT", body, duplex: "half" });
    expect(response.status).toBe(413);
    expect((await server.get("/inputs?folder=big")).inputs).toEqual([]);
  });

  test("on loopback, other hosts and origins are refused", async () => {
    expect(await statusWith(server.url, { origin: server.url })).toBe(200);
    expect(await statusWith(server.url, { host: "rebound.example" })).toBe(403);
    expect(await statusWith(server.url, { origin: "http://other.example" })).toBe(403);
  });

  test("any other address needs a token before it listens", async () => {
    const { code, stderr } = await ciccl(["serve", "--host", "192.0.2.1"], { cwd });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/CICCL_TOKEN/) });
  });

  test("the token guards every route but health, and the rate limit answers 429", async () => {
    endWithTest();
    const guarded = await startServer({ CICCL_STORE: scratch.path("guarded"), CICCL_TOKEN: "s3cret" }, [
      "--rate-limit",
      "100",
    ]);
    const { paths } = await guarded.get("/openapi.json");
    const open: string[] = [];
    for (const [path, methods] of Object.entries<object>(paths)) {
      for (const method of Object.keys(methods)) {
        const init = { method: method.toUpperCase(), headers: { authorization: "Bearer wrong" } };
        if ((await guarded.request(path.replace(/\{.*?\}/g, "x"), init)).status !== 401) open.push(path);
      }
    }
    expect(Object.keys(paths).length).toBeGreaterThan(30);
    expect(open).toEqual(["/healthz", "/readyz"]);
    expect((await guarded.ciccl(["jobs"], { env: { CICCL_TOKEN: "" } })).stderr).toMatch(/Set CICCL_TOKEN/);
    await guarded.cicclOk(["jobs"]);
    await eventually(async () => expect((await guarded.api("GET", "/jobs")).status).toBe(429));
  });
});

describe("operations", () => {
  test("metrics count the workers, and every line of the log is JSON", async () => {
    expect(await (await server.request("/metrics")).text()).toMatch(/^ciccl_workers 1$/m);
    expect(server.log.filter((entry) => "line" in entry)).toEqual([]);
  });

  test("without redis-server, serve says how to get one", async () => {
    const { code, stderr } = await ciccl(["serve"], { cwd, env: { PATH: cwd } });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/apt install redis-server/) });
  });

  test("retention removes old jobs and their uploads, and a stop takes the private Redis along", async () => {
    endWithTest();
    const brief = await startServer({ CICCL_STORE: scratch.path("brief") }, ["--retention-days", "0.00004"]);
    await brief.upload("kept.tsv", SMALL_LIST);
    await brief.cicclOk(["submit", "-"], { stdin: SMALL_LIST });
    await eventually(async () => expect((await brief.get("/inputs")).inputs).toMatchObject([{ path: "kept.tsv" }]));
    expect((await brief.get("/jobs")).jobs).toEqual([]);
    const socket = String(brief.log.find((entry) => entry.socket)?.socket);
    expect(existsSync(socket)).toBe(true);
    expect(await brief.stop()).toBe(0);
    await eventually(() => expect(existsSync(socket)).toBe(false));
  });
});
