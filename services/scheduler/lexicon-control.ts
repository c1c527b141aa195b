import * as z from "zod";
import { cleanOptions } from "../../pipeline/options.js";
import type { Backend } from "../../workers/backend.js";
import { endAttempt } from "../../workers/endings.js";
import { passOverDamage } from "../../workers/records/damage.js";
import { jobStatus, statusOf } from "../../workers/records/job-status.js";
import { attemptOf } from "../../workers/records/jobs.js";
import {
  lexiconLock,
  lexiconRecord,
  lexiconSettings,
  StoredLexicon,
  versionRecord,
} from "../../workers/records/lexicons.js";
import { now } from "../../workers/records/record.js";
import { Refusal } from "../../workers/refusal.js";
import { findRunningRebuild, rebuildLock } from "./rebuilds.js";
import { dueAfter, syncSchedule } from "./schedules.js";

export const lexiconChanges = lexiconSettings.partial();
type Changes = z.output<typeof lexiconChanges>;

export const lexiconStatus = lexiconRecord.extend({
  nextRebuild: z.string().nullable(),
  latest: versionRecord.nullable(),
  lastRebuild: z
    .object({ time: z.string(), unchanged: z.boolean(), job: jobStatus.optional() })
    .nullable()
    .describe("the last time that a rebuild was due or asked for"),
});

export type LexiconStatus = z.output<typeof lexiconStatus>;

const NIGHTLY = "0 3 * * *";

export async function lexiconStatusOf({ store, jobs }: Backend, name: string): Promise<LexiconStatus> {
  const lexicon = new StoredLexicon(store, name);
  const last = await lexicon.findLastRebuild();
  const record = last?.job === undefined ? undefined : await jobs.find(last.job).catch(passOverDamage);
  // Before the latest version is read, so that a finished rebuild's is there.
  const job = record && (await statusOf(store, record));
  const [definition, latest = null] = await Promise.all([lexicon.get(), lexicon.findLatest()]);
  return {
    ...definition,
    nextRebuild: definition.paused ? null : dueAfter(definition, new Date()).toISOString(),
    latest,
    lastRebuild: last ? { time: last.time, unchanged: last.job === undefined, job } : null,
  };
}

async function change(backend: Backend, name: string, work: (lexicon: StoredLexicon) => Promise<void>): Promise<void> {
  await backend.withLock(lexiconLock(name), () => work(new StoredLexicon(backend.store, name)));
  await syncSchedule(backend, name);
}

export function createLexicon(backend: Backend, name: string, settings: Changes): Promise<void> {
  return change(backend, name, async (lexicon) => {
    if (await lexicon.find())
      throw new Refusal("conflict", `the lexicon ${name} exists already. Change it with: ciccl lexicon update ${name}`);
    const defaults = {
      sources: [`${name}/`],
      options: cleanOptions.parse({}),
      cron: NIGHTLY,
      timeZone: "UTC",
      paused: false,
      keepVersions: null,
    };
    await lexicon.put({ name, ...defaults, ...settings, created: now(), updated: now() });
  });
}

export function updateLexicon(backend: Backend, name: string, changes: Changes): Promise<void> {
  return change(backend, name, async (lexicon) =>
    lexicon.put({ ...(await lexicon.get()), ...changes, updated: now() }),
  );
}

/** Moves `latest` to the version, or else to the one before it. */
export function rollBack(backend: Backend, name: string, version?: number): Promise<void> {
  return change(backend, name, async (lexicon) => {
    // A version that is named needs no `latest`, so this also mends one that is damaged.
    if (version !== undefined) return lexicon.moveLatest((await lexicon.getVersion(version)).version);
    const latest = (await lexicon.getVersion()).version;
    const wanted = (await lexicon.versionNumbers()).find((number) => number < latest);
    if (wanted === undefined)
      throw new Refusal("conflict", `the lexicon ${name} has no version before ${latest} to go back to.`);
    await lexicon.moveLatest((await lexicon.getVersion(wanted)).version);
  });
}

/** Its versions and decisions go with it. Its sources stay. */
export async function deleteLexicon(backend: Backend, name: string): Promise<void> {
  const lexicon = new StoredLexicon(backend.store, name);
  await backend.withLock(rebuildLock(name), async () => {
    await lexicon.get().catch(passOverDamage);
    const running = await findRunningRebuild(backend, lexicon);
    if (running) await endAttempt(backend, attemptOf(running), { state: "cancelled" });
    await backend.withLock(lexiconLock(name), () => lexicon.remove());
  });
  await syncSchedule(backend, name);
}
