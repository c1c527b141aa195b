import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../core/input-error.js";
import type { Backend } from "../../workers/backend.js";
import { RedisDownError } from "../../workers/redis-link.js";
import { recoverJobs } from "./recovery.js";
import { DAY_MS, removeExpired } from "./retention.js";
import { startScheduleWorker, syncSchedules } from "./schedules.js";

const RECOVERY_MS = 5000;
const RETENTION_MS = 3_600_000;

/** Fires the schedules, and restores from the store whatever Redis loses. Returns the function that stops it. */
export function startScheduler(backend: Backend, retentionDays?: number): () => Promise<void> {
  const stop = new AbortController();
  async function repeat(what: string, everyMs: number, chore: () => Promise<void>): Promise<void> {
    while (!stop.signal.aborted) {
      try {
        await backend.ping();
        await chore();
      } catch (error) {
        if (!(error instanceof RedisDownError || stop.signal.aborted))
          backend.log.error({ error: messageOf(error) }, `${what} failed`);
      }
      await sleep(everyMs, undefined, stop).catch(() => {});
    }
  }

  void repeat("recovering jobs", RECOVERY_MS, () => recoverJobs(backend));
  void repeat("restoring schedules", RECOVERY_MS, () => syncSchedules(backend));
  if (retentionDays !== undefined) {
    const everyMs = Math.max(1000, Math.min(RETENTION_MS, retentionDays * DAY_MS));
    void repeat("removing expired jobs", everyMs, () => removeExpired(backend, retentionDays));
  }
  const worker = startScheduleWorker(backend);
  return async () => {
    stop.abort();
    await Promise.race([worker.close(), sleep(3000, undefined, { ref: false })]);
  };
}
