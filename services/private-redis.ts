import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../core/input-error.js";

/** The shell outlives us just long enough to stop Redis, however we end: our end closes its input. */
const WATCHDOG = `redis-server --port 0 --unixsocket "$1/redis.sock" --dir "$1" --save "" --maxmemory-policy noeviction &
read _; kill $!; wait; rm -r "$1"`;

const START_MS = 10_000;

/**
 * Starts a Redis on a socket that only this user can open, and returns the socket's path. It saves nothing,
 * since the store can restore all of it.
 */
export async function startPrivateRedis(): Promise<string> {
  if (spawnSync("redis-server", ["--version"]).error) {
    throw new InputError(
      "there is no redis-server on the PATH. Install it (apt install redis-server, dnf install redis, brew install redis), or set CICCL_REDIS_URL to a Redis that you run.",
    );
  }
  const folder = await mkdtemp(join(tmpdir(), "ciccl-redis-"));
  // In a group of its own, so that Ctrl-C reaches us first and tasks can be handed back.
  spawn("/bin/sh", ["-c", WATCHDOG, "sh", folder], { stdio: ["pipe", "ignore", "ignore"], detached: true }).unref();
  const socket = join(folder, "redis.sock");
  for (const started = Date.now(); !existsSync(socket); await sleep(20)) {
    if (Date.now() > started + START_MS)
      throw new Error("redis-server did not start. Run one yourself, and set CICCL_REDIS_URL.");
  }
  return socket;
}
