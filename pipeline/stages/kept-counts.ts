import { collect } from "../../formats/bytes.js";
import { findJson, putJson, putWithDigest, sha256Of } from "../../storage/objects.js";
import { type CleanJob, range, type Task } from "../job/job.js";
import { sentKey, spillKey } from "./exchange.js";

/** Written after the objects that it vouches for. */
interface KeptCounts<Result> {
  sha256s: string[];
  result: Result;
}

/** Copies what a count task has sent to where the next build finds it. */
export async function keepCounts(task: Task<CleanJob>, keptAt: string, spills: number, result: unknown): Promise<void> {
  const { store } = task;
  const sha256s: string[] = [];
  for (const spill of range(spills + 1)) {
    const counts = store.read(spillKey(sentKey(task, "counts"), spill));
    sha256s.push((await putWithDigest(store, spillKey(`${keptAt}counts`, spill), counts)).sha256);
  }
  await putJson(store, `${keptAt}counts.json`, { sha256s, result });
}

/** Sends an earlier build's counts as the task's own. Gives nothing if they are missing or damaged. */
export async function sendKeptCounts<Result>(task: Task<CleanJob>, keptAt: string): Promise<Result | undefined> {
  const { store } = task;
  const kept = await findJson<KeptCounts<Result>>(store, `${keptAt}counts.json`).catch(() => undefined);
  if (!kept) return undefined;
  for (const [spill, sha256] of kept.sha256s.entries()) {
    const counts = await collect(store.read(spillKey(`${keptAt}counts`, spill))).catch(() => undefined);
    if (!counts || (await sha256Of([counts])) !== sha256) return undefined;
    await store.put(spillKey(sentKey(task, "counts"), spill), counts);
  }
  return kept.result;
}
