import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { Server } from "../cli/client/server.js";
import { collect } from "../formats/bytes.js";
import { hasEnded, type JobStatus } from "../workers/records/job-status.js";
import { DUTCH } from "./lists.js";
import { CLI, ciccl, clean, costCells, data, race, report, scratch, times } from "./measure.js";

const SMALL_JOBS = 200;
const SMALL_LISTS = 10;
const SMALL_ROWS = 3000;

type Child = ChildProcessWithoutNullStreams;
const children: Child[] = [];

function start(args: string[], redis = ""): Child {
  const env = { ...process.env, CICCL_STORE: scratch("store"), CICCL_REDIS_URL: redis, CICCL_LOG_LEVEL: "info" };
  const child = spawn(process.execPath, [CLI, ...args], { env });
  children.push(child);
  return child;
}

function printed(stream: NodeJS.ReadableStream, pattern: RegExp): Promise<string> {
  return new Promise((resolve) =>
    createInterface(stream).on("line", (line) => {
      const match = pattern.exec(line);
      if (match) resolve(match[1]);
    }),
  );
}

async function ended(server: Server, id: string): Promise<JobStatus> {
  for (; ; await sleep(200)) {
    const job = await server.get<JobStatus>(`/jobs/${id}`);
    if (hasEnded(job)) return job;
  }
}

const submit = (server: Server, input: string): Promise<JobStatus> =>
  server.json("POST", "/jobs", { json: { inputs: [input] } });

const isAsLocal = async (server: Server, id: string, run: string): Promise<boolean> =>
  (await collect(server.read(`/jobs/${id}/files/errors.tsv`))).equals(readFileSync(scratch(run, "errors.tsv")));

async function smallJobs(server: Server): Promise<string[]> {
  const rows = gunzipSync(readFileSync(data(DUTCH)))
    .toString()
    .split("\n")
    .sort();
  for (let list = 0; list < SMALL_LISTS; list++) {
    const from = Math.floor(((list + 0.5) * rows.length) / SMALL_LISTS);
    writeFileSync(scratch("store/inputs", `${list}.tsv`), rows.slice(from, from + SMALL_ROWS).join("\n"));
    await clean(`small-${list}`, scratch("store/inputs", `${list}.tsv`));
  }
  const started = performance.now();
  const jobs = await Promise.all(
    Array.from({ length: SMALL_JOBS }, (_, i) => submit(server, `${i % SMALL_LISTS}.tsv`)),
  );
  let right = 0;
  for (const [i, { id }] of jobs.entries())
    if ((await ended(server, id)).state === "finished" && (await isAsLocal(server, id, `small-${i % SMALL_LISTS}`)))
      right++;
  return [
    `${SMALL_JOBS} small jobs at once`,
    `${((performance.now() - started) / 1000).toFixed(1)} s`,
    `${right} as a local run`,
  ];
}

/** The time from killing the worker that holds a task until another starts it. */
async function resumption(server: Server, workers: Child[]): Promise<string[]> {
  const fitting = (worker: Child): Promise<Child> => printed(worker.stderr, /("fit".*task started)/).then(() => worker);
  const holder = Promise.race(workers.map(fitting));
  const { id } = await submit(server, "large.tsv.gz");
  const killed = await holder;
  killed.kill("SIGKILL");
  const started = performance.now();
  await Promise.race(workers.filter((worker) => worker !== killed).map(fitting));
  const seconds = (performance.now() - started) / 1000;
  await ended(server, id);
  return [
    "work resumes after kill -9",
    `${seconds.toFixed(1)} s`,
    (await isAsLocal(server, id, "local")) ? "as a local run" : "DIFFERS",
  ];
}

export async function service(): Promise<void> {
  try {
    const api = start(["serve", "--port", "0", "--workers", "0"]);
    const [url, redis] = await Promise.all([printed(api.stdout, /(http:.*)/), printed(api.stderr, /"socket":"(.*?)"/)]);
    const workers = [0, 1].map(() => start(["worker", "--threads", "1"], redis));
    await Promise.all(workers.map((worker) => printed(worker.stderr, /(worker started)/)));
    const server = new Server(url);
    const [local, queued] = await race([
      () => clean("local", data(DUTCH)),
      () => ciccl(["submit", data(DUTCH), "--server", url, "--out", scratch("queued")]),
    ]);
    writeFileSync(scratch("store/inputs/large.tsv.gz"), readFileSync(data(DUTCH)));
    report("The service, with two workers of one thread", [
      ["nl-subtitles, locally", costCells(local)[0], ""],
      ["submitted and downloaded", costCells(queued)[0], `${times(queued, local)} the time`],
      await smallJobs(server),
      await resumption(server, workers),
    ]);
  } finally {
    for (const child of children) child.kill("SIGKILL");
  }
}
