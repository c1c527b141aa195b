import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

// Benchmarks use this too, so it knows nothing of the test runner.

const running = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Tries until `check` gives something. The time-out only catches a hang. */
export async function until<Value>(what: string, check: () => Promise<Value> | Value, seconds = 170) {
  let failure: unknown;
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(200)) {
    try {
      const value = await check();
      if (value) return value;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`waited in vain for ${what}`, { cause: failure });
}

/** A program that ends with this process at the latest. */
export function startDaemon(command: string, args: string[], env: Record<string, string> = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  running.add(child);
  const closed = new Promise((resolve) => child.on("close", resolve)).then(() => running.delete(child));
  const daemon = {
    child,
    output: "",
    says: (pattern: RegExp) =>
      until(`${command} to say ${pattern}`, () => pattern.test(daemon.output) || child.exitCode !== null).then(() => {
        if (!pattern.test(daemon.output)) throw new Error(`${command} ended:\n${daemon.output}`);
      }),
    async kill() {
      child.kill("SIGKILL");
      await closed;
    },
  };
  const note = (text: unknown) => {
    daemon.output += text;
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", note);
  child.on("error", note);
  return daemon;
}

export type Daemon = ReturnType<typeof startDaemon>;
