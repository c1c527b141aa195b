import * as z from "zod";
import type { ObjectStore } from "../../storage/object-store.js";
import { Refusal } from "../refusal.js";
import { isDamage, passOverDamage } from "./damage.js";
import type { JobRequest } from "./job-requests.js";
import { buildPrefix } from "./lexicons.js";
import { findRecord, putRecord } from "./record.js";

export interface JobRecord {
  id: string;
  created: string;
  /** From 1. A retry starts afresh under a prefix of its own, so a straggler of the last try can do no harm. */
  attempt: number;
  request: JobRequest;
}

/** One try at a job: all that a queue carries of it. */
export interface Attempt {
  job: string;
  attempt: number;
  /** Holds its work/ and result/. */
  prefix: string;
}

export const outcome = z.object({
  state: z.enum(["finished", "failed", "cancelled"]),
  ended: z.string(),
  error: z.string().optional().describe("why the job failed"),
  badInput: z.boolean().optional().describe("the cause lies in the input, so a retry will not help"),
  counts: z.record(z.string(), z.number()).optional(),
  warnings: z.array(z.string()).optional(),
  version: z.int().optional().describe("the version that a rebuild published"),
  stages: z.array(z.object({ name: z.string(), done: z.int(), tasks: z.int() })),
});

/** Written once, when an attempt ends. */
export type Outcome = z.output<typeof outcome>;

const ACTIVE = "active/";

export const jobPrefix = (id: string): string => `jobs/${id}/`;
export const attemptPrefix = (id: string, attempt: number): string => `${jobPrefix(id)}${attempt}/`;
export const nameOfAttempt = ({ job, attempt }: Attempt): string => `${job}-${attempt}`;
const recordKey = (id: string): string => `${jobPrefix(id)}job.json`;
const outcomeKey = ({ job, attempt }: Attempt): string => `${attemptPrefix(job, attempt)}outcome.json`;
const activeKey = (attempt: Attempt): string => `${ACTIVE}${nameOfAttempt(attempt)}.json`;

export function attemptOf({ id, attempt, request }: JobRecord): Attempt {
  const prefix = request.type === "rebuild" ? buildPrefix(request.lexicon, id, attempt) : attemptPrefix(id, attempt);
  return { job: id, attempt, prefix };
}

/** The jobs in a store. Redis only says who works on what; this is the truth. */
export class Jobs {
  constructor(private readonly store: ObjectStore) {}

  find(id: string): Promise<JobRecord | undefined> {
    return findRecord(this.store, recordKey(id));
  }

  /** Even if its record is damaged. */
  async exists(id: string): Promise<boolean> {
    return (await this.store.stat(recordKey(id))) !== undefined;
  }

  async get(id: string): Promise<JobRecord> {
    const record = await this.find(id);
    if (!record) throw new Refusal("missing", `there is no job ${id}. See them with: ciccl jobs list`);
    return record;
  }

  /** Newest first. */
  async ids(): Promise<string[]> {
    return (await this.store.folders("jobs/")).reverse();
  }

  /** The mark comes first, so that no job is ever on record without something that will finish it. */
  async activate(record: JobRecord): Promise<void> {
    const attempt = attemptOf(record);
    await putRecord(this.store, activeKey(attempt), attempt);
    await putRecord(this.store, recordKey(record.id), record);
  }

  /** An attempt is active until it has ended and its leftovers are gone. */
  async isActive(attempt: Attempt): Promise<boolean> {
    return (await this.store.stat(activeKey(attempt))) !== undefined;
  }

  async *active(): AsyncGenerator<{ attempt: Attempt; since: Date }> {
    for await (const { key, modified } of this.store.list(ACTIVE)) {
      const attempt = await findRecord<Attempt>(this.store, key).catch(
        (error) => passOverDamage(error) ?? this.mendMark(key),
      );
      if (attempt) yield { attempt, since: modified };
    }
  }

  deactivate(attempt: Attempt): Promise<void> {
    return this.store.remove(activeKey(attempt));
  }

  /** An attempt whose outcome is damaged stands as failed, so that it can be retried or deleted. */
  async findOutcome(attempt: Attempt): Promise<Outcome | undefined> {
    try {
      return await findRecord(this.store, outcomeKey(attempt));
    } catch (error) {
      if (!isDamage(error)) throw error;
      const ended = (await this.store.stat(outcomeKey(attempt)))?.modified ?? new Date();
      return { state: "failed", error: error.message, ended: ended.toISOString(), stages: [] };
    }
  }

  putOutcome(attempt: Attempt, ending: Outcome): Promise<void> {
    return putRecord(this.store, outcomeKey(attempt), ending);
  }

  /** The job's record, unless this attempt has ended, been replaced or been deleted. */
  async findLive(attempt: Attempt): Promise<JobRecord | undefined> {
    const [record, ended] = await Promise.all([this.find(attempt.job), this.findOutcome(attempt)]);
    return record?.attempt === attempt.attempt && !ended ? record : undefined;
  }

  /** The record goes first, so that nobody sees a job with half its files. */
  async remove(id: string): Promise<void> {
    await this.store.remove(recordKey(id));
    await this.store.removeAll(jobPrefix(id));
  }

  /** A mark's name and its job's record say all that it did. */
  private async mendMark(key: string): Promise<Attempt | undefined> {
    const [, job, number] = /\/([0-9a-z]+)-(\d+)\.json$/.exec(key) ?? [];
    if (!job) return undefined;
    if (!(await this.exists(job))) return void (await this.store.remove(key));
    const record = await this.find(job).catch(passOverDamage);
    const attempt = record && attemptOf({ ...record, attempt: Number(number) });
    if (attempt) await putRecord(this.store, key, attempt);
    return attempt;
  }
}
