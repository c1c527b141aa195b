import { CronExpressionParser } from "cron-parser";
import * as z from "zod";
import { resultPrefix } from "../../pipeline/job/job.js";
import { KeptSplits } from "../../pipeline/job/kept-splits.js";
import { cleanOptions } from "../../pipeline/options.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { Refusal } from "../refusal.js";
import { passOverDamage } from "./damage.js";
import { findRecord, putRecord } from "./record.js";
import { inputPaths, sideLists } from "./stored-inputs.js";

export const lexiconName = z
  .string()
  .regex(/^[a-zA-Z0-9][\w.-]{0,63}$/, "expected up to 64 of a-z, 0-9, dot, hyphen and underscore, such as news-en");

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

// The parser fills in missing fields, and draws H anew in each process.
const isCron = (pattern: string): boolean =>
  /^(@\w+|\S+( \S+){4,5})$/.test(pattern) &&
  !/\bH\b/.test(pattern) &&
  succeeds(() => CronExpressionParser.parse(pattern).next());

export const lexiconSettings = sideLists.extend({
  sources: inputPaths.describe("folders below the store's inputs/ (default: the lexicon's name)"),
  options: cleanOptions,
  cron: z.string().max(200).refine(isCron, 'expected a cron pattern such as "0 3 * * *"'),
  timeZone: z
    .string()
    .refine(
      (timeZone) => succeeds(() => new Intl.DateTimeFormat("en", { timeZone })),
      "expected a time zone such as Europe/Amsterdam",
    ),
  paused: z.boolean(),
  keepVersions: z.int().min(1).nullable().describe("how many of the newest versions to keep; null keeps all"),
});

export const lexiconRecord = lexiconSettings.extend({ name: lexiconName, created: z.string(), updated: z.string() });
export type Lexicon = z.output<typeof lexiconRecord>;

const entryChange = z.object({
  change: z.enum(["added", "removed", "changed"]),
  typo: z.string(),
  correction: z.string(),
  safe: z.boolean(),
  earlierCorrection: z.string(),
  earlierSafe: z.boolean(),
  count: z.number(),
});

export const versionRecord = z.object({
  version: z.int(),
  job: z.string(),
  published: z.string(),
  counts: z.record(z.string(), z.number()),
  comparedWith: z.int().nullable().describe("the version that was the latest before"),
  difference: z.object({ added: z.int(), removed: z.int(), changed: z.int(), largest: z.array(entryChange) }),
});

/** What a version was built from, which tells whether another rebuild would be the same. */
export interface Basis {
  /** A hash of the options, the decisions, and the sources' names and sizes. */
  settings: string;
  /** A hash of the sources' versions in the store. */
  sources: string;
}

export type Version = z.output<typeof versionRecord> & {
  basis: Basis;
  /** The job's attempt that built it; the first, if none is named. */
  attempt?: number;
};

/** The last time that a rebuild was due or asked for. Without a job, nothing had changed. */
export interface LastRebuild {
  time: string;
  job?: string;
}

const lexiconPrefix = (name: string): string => `lexicons/${name}/`;
export const buildPrefix = (name: string, job: string, attempt = 1): string =>
  `${lexiconPrefix(name)}builds/${job}${attempt > 1 ? `-${attempt}` : ""}/`;
export const lexiconLock = (name: string): string => `lexicon-${name}`;

export const lexiconNames = (store: ObjectStore): Promise<string[]> => store.folders("lexicons/");

/** One lexicon's objects in a store. */
export class StoredLexicon {
  readonly prefix: string;
  readonly kept: KeptSplits;

  constructor(
    private readonly store: ObjectStore,
    readonly name: string,
  ) {
    this.prefix = lexiconPrefix(name);
    this.kept = new KeptSplits(store, `${this.prefix}kept/`);
  }

  find(): Promise<Lexicon | undefined> {
    return findRecord(this.store, `${this.prefix}lexicon.json`);
  }

  /** Even if its definition is damaged. */
  async exists(): Promise<boolean> {
    return (await this.store.stat(`${this.prefix}lexicon.json`)) !== undefined;
  }

  async get(): Promise<Lexicon> {
    const lexicon = await this.find();
    if (!lexicon) throw new Refusal("missing", `there is no lexicon ${this.name}. See them with: ciccl lexicon list`);
    return lexicon;
  }

  put(lexicon: Lexicon): Promise<void> {
    return putRecord(this.store, `${this.prefix}lexicon.json`, lexicon);
  }

  async remove(): Promise<void> {
    await this.store.remove(`${this.prefix}lexicon.json`);
    await this.store.removeAll(this.prefix);
  }

  /** Newest first. */
  async versionNumbers(): Promise<number[]> {
    const numbers: number[] = [];
    for await (const { key } of this.store.list(`${this.prefix}versions/`)) {
      const number = /\/(\d+)\.json$/.exec(key);
      if (number) numbers.push(Number(number[1]));
    }
    return numbers.sort((a, b) => b - a);
  }

  async findVersion(number: number | undefined): Promise<Version | undefined> {
    return number === undefined ? undefined : findRecord(this.store, this.versionKey(number));
  }

  /** The version published last, which after a rollback is not the latest. */
  async findNewest(): Promise<Version | undefined> {
    return this.findVersion((await this.versionNumbers())[0]);
  }

  async findLatest(): Promise<Version | undefined> {
    const latest = await findRecord<{ version: number }>(this.store, `${this.prefix}latest.json`);
    return this.findVersion(latest?.version);
  }

  /** The numbered version, or else the latest. */
  async getVersion(number?: number): Promise<Version> {
    const version = await (number === undefined ? this.findLatest() : this.findVersion(number));
    if (version) return version;
    await this.get();
    throw new Refusal(
      "missing",
      number === undefined
        ? `the lexicon ${this.name} has no version yet. Make one with: ciccl lexicon rebuild ${this.name}`
        : `the lexicon ${this.name} has no version ${number}. See them with: ciccl lexicon versions ${this.name}`,
    );
  }

  runPrefix(version: Version): string {
    return resultPrefix(buildPrefix(this.name, version.job, version.attempt));
  }

  putVersion(version: Version): Promise<void> {
    return putRecord(this.store, this.versionKey(version.version), version);
  }

  async removeVersion(number: number): Promise<void> {
    const version = await this.findVersion(number).catch(passOverDamage);
    await this.store.remove(this.versionKey(number));
    if (version) await this.store.removeAll(buildPrefix(this.name, version.job, version.attempt));
  }

  moveLatest(version: number): Promise<void> {
    return putRecord(this.store, `${this.prefix}latest.json`, { version });
  }

  /** One that is damaged counts as none, and the next rebuild replaces it. */
  findLastRebuild(): Promise<LastRebuild | undefined> {
    return findRecord<LastRebuild>(this.store, `${this.prefix}last-rebuild.json`).catch(passOverDamage);
  }

  putLastRebuild(last: LastRebuild): Promise<void> {
    return putRecord(this.store, `${this.prefix}last-rebuild.json`, last);
  }

  private versionKey(number: number): string {
    return `${this.prefix}versions/${number}.json`;
  }
}
