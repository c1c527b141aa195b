import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, onTestFinished, vi } from "vitest";
import { CLI, ciccl, cicclOk, type RunOptions } from "./cli.js";

type Env = Record<string, string>;
type LogEntry = Record<string, unknown>;

/** Tries until `check` passes. The time-out only catches a hang. */
export const eventually = <Value>(check: () => Value | Promise<Value>) =>
  vi.waitFor(check, { timeout: 120_000, interval: 50 });

const running = new Set<ChildProcess>();

/** Gives the exit code. */
async function end(child: ChildProcess, signal: NodeJS.Signals) {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill(signal);
    await once(child, "close");
  }
  running.delete(child);
  return child.exitCode;
}

const endAll = (children: ChildProcess[]) => Promise.all(children.map((child) => end(child, "SIGKILL")));
afterAll(() => endAll([...running]));

/** Call it first in a test, to end with the test whatever it starts. */
export function endWithTest() {
  const earlier = new Set(running);
  onTestFinished(async () => void (await endAll([...running].filter((child) => !earlier.has(child)))));
}

/** A Redis on a socket in `folder`. One started later with the same `data` finds what this one saved. */
export async function startRedis(folder: string, data = folder) {
  mkdirSync(data, { recursive: true });
  const socket = join(folder, "r.sock");
  const settings = ["--port", "0", "--unixsocket", socket, "--dir", data, "--appendonly", "yes", "--save", ""];
  const child = spawn("redis-server", settings, { stdio: ["ignore", "pipe", "ignore"] });
  running.add(child);
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await eventually(() => {
    if (!/ready to accept/i.test(output) || !existsSync(socket)) throw new Error(`Redis did not start:\n${output}`);
  });
  return { env: { CICCL_REDIS_URL: socket }, child, stop: (signal: NodeJS.Signals = "SIGTERM") => end(child, signal) };
}

async function startCommand(args: string[], env: Env, readyMessage: string, cli = CLI) {
  const child = spawn(process.execPath, [cli, ...args], { env: { ...process.env, ...env } });
  running.add(child);
  const log: LogEntry[] = [];
  const output: string[] = [];
  createInterface(child.stdout).on("line", (line) => output.push(line));
  createInterface(child.stderr).on("line", (line) => log.push(line.startsWith("{") ? JSON.parse(line) : { line }));
  const logged = (msg: string) => log.filter((entry) => entry.msg === msg);
  await eventually(() => {
    if (logged(readyMessage).length === 0 && child.exitCode === null) throw new Error(`${args[0]} is not up`);
  });
  if (child.exitCode !== null) throw new Error(`${args[0]} ended: ${JSON.stringify(log)}`);
  return { child, log, logged, output, stop: (signal: NodeJS.Signals = "SIGTERM") => end(child, signal) };
}

export const startWorker = (env: Env, ...args: string[]) =>
  startCommand(["worker", "--threads", "1", ...args], env, "worker started");

export async function startServer(env: Env, args: string[] = [], cli = CLI) {
  const server = await startCommand(["serve", "--port", "0", ...args], env, "server started", cli);
  const url = await eventually(() => new URL(server.output[0].replace(/.* /, "")).origin);
  const token: Env = env.CICCL_TOKEN ? { CICCL_TOKEN: env.CICCL_TOKEN } : {};
  const authorization: Env = env.CICCL_TOKEN ? { authorization: `Bearer ${env.CICCL_TOKEN}` } : {};
  const request = (path: string, init: RequestInit = {}) =>
    fetch(url + path, { ...init, headers: { ...authorization, ...init.headers } });

  async function api(method: string, path: string, json?: unknown, headers: Env = {}) {
    const typed = json === undefined ? headers : { ...headers, "content-type": "application/json" };
    const response = await request(`/v1${path}`, { method, headers: typed, body: JSON.stringify(json) });
    const text = await response.text();
    return { status: response.status, body: text && JSON.parse(text) };
  }
  const withServer = (options?: RunOptions) => ({ ...options, env: { ...token, CICCL_SERVER: url, ...options?.env } });
  return {
    ...server,
    url,
    request,
    api,
    get: async (path: string) => (await api("GET", path)).body,
    text: async (path: string) => (await request(`/v1${path}`)).text(),
    upload: (path: string, body: string | Buffer) => request(`/v1/inputs/${path}`, { method: "PUT", body }),
    ciccl: (args: string[], options?: RunOptions) => ciccl(args, withServer(options)),
    cicclOk: (args: string[], options?: RunOptions) => cicclOk(args, withServer(options)),
    submit: async (request: object): Promise<string> => (await api("POST", "/jobs", request)).body.id,
    ended: (id: string) =>
      eventually(async () => {
        const { body } = await api("GET", `/jobs/${id}`);
        if (!body.ended) throw new Error(`the job has not ended: ${JSON.stringify(body)}`);
        return body;
      }),
  };
}

export type TestServer = Awaited<ReturnType<typeof startServer>>;
