import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { pipeline } from "node:stream/promises";
import type { Bytes } from "../bytes.js";

const installed = new Map<string, boolean>();

export function isInstalled(program: string): boolean {
  if (!installed.has(program)) installed.set(program, !spawnSync(program, ["--help"], { stdio: "ignore" }).error);
  return installed.get(program) === true;
}

export async function* pipedThrough(program: string, flags: string[], bytes: Bytes): Bytes {
  const child = spawn(program, flags, { stdio: ["pipe", "pipe", "ignore"] });
  const finished = Promise.all([once(child, "close"), pipeline(bytes, child.stdin)]);
  // Awaited once the output has been read.
  finished.catch(() => {});
  try {
    yield* child.stdout;
    const [[status]] = await finished;
    if (status !== 0) throw new Error(`${program} failed to pack the text`);
  } finally {
    child.kill();
  }
}
