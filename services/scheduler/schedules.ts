import type { Worker } from "bullmq";
import { CronExpressionParser } from "cron-parser";
import { describeFailure } from "../../pipeline/failure.js";
import type { Backend } from "../../workers/backend.js";
import { passOverDamage } from "../../workers/records/damage.js";
import { type Lexicon, lexiconNames, StoredLexicon } from "../../workers/records/lexicons.js";
import { DEFAULT_ATTEMPTS, withRetries } from "../../workers/retries.js";
import { rebuild } from "./rebuilds.js";

const ID_PREFIX = "lexicon-";

export function dueAfter({ cron, timeZone }: Lexicon, time: Date): Date {
  return CronExpressionParser.parse(cron, { tz: timeZone, currentDate: time }).next().toDate();
}

/** Makes the lexicon's scheduler in Redis agree with its definition in the store. */
export function syncSchedule(backend: Backend, name: string): Promise<void> {
  const { schedules } = backend.queues;
  const id = ID_PREFIX + name;
  return backend.withLock(`schedule-${name}`, async () => {
    const lexicon = new StoredLexicon(backend.store, name);
    const [definition, scheduler] = await Promise.all([lexicon.find(), schedules.getJobScheduler(id)]);
    if (!definition || definition.paused) {
      if (scheduler) await schedules.removeJobScheduler(id);
      return;
    }
    const { cron: pattern, timeZone: tz, updated } = definition;
    // Writing a scheduler again could drop a firing that is just due.
    if (scheduler?.pattern === pattern && scheduler.tz === tz) return;
    // A firing that fell while Redis was lost, or the server off, is made up for.
    const last = (await lexicon.findLastRebuild())?.time ?? updated;
    if (dueAfter(definition, new Date(Math.max(Date.parse(last), Date.parse(updated)))) < new Date())
      await rebuild(backend, name);
    await schedules.upsertJobScheduler(
      id,
      { pattern, tz },
      { name: "rebuild", data: { name }, opts: withRetries(DEFAULT_ATTEMPTS) },
    );
  });
}

export async function syncSchedules(backend: Backend): Promise<void> {
  const scheduled = (await backend.queues.schedules.getJobSchedulers()).map(({ key }) => key.slice(ID_PREFIX.length));
  const names = new Set([...(await lexiconNames(backend.store)), ...scheduled]);
  // One lexicon's trouble must not cost the others their schedules.
  const failure = (
    await Promise.allSettled([...names].map((name) => syncSchedule(backend, name).catch(passOverDamage)))
  ).find((result) => result.status === "rejected");
  if (failure) throw failure.reason;
}

/** Every server runs one, and Redis gives each firing to just one of them. */
export function startScheduleWorker(backend: Backend): Worker {
  return backend
    .createWorker<{ name: string }>(
      "schedules",
      async ({ data: { name } }) => {
        const definition = await new StoredLexicon(backend.store, name).find();
        if (!definition || definition.paused) return;
        backend.log.info({ lexicon: name, status: (await rebuild(backend, name)).status }, "schedule fired");
      },
      { concurrency: 4 },
    )
    .on("failed", (queued, error) =>
      backend.log.error(
        { lexicon: queued?.data.name, error: describeFailure(error) },
        "a schedule could not start its rebuild",
      ),
    );
}
