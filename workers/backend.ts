import { randomUUID } from "node:crypto";
import { mkdir, realpath } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { FlowProducer, type Processor, Queue, Worker, type WorkerOptions } from "bullmq";
import type { Logger } from "pino";
import { messageOf } from "../core/input-error.js";
import type { ObjectStore } from "../storage/object-store.js";
import { hashOf } from "../storage/objects.js";
import { isS3, openStore } from "../storage/open-store.js";
import { DamageReport } from "./records/damage.js";
import { Jobs } from "./records/jobs.js";
import { redisAddressOf } from "./redis-address.js";
import { RECONNECT_MS, RedisDownError, RedisLink } from "./redis-link.js";

/** `tasks` is CPU work. `control` and `schedules` only move jobs along, so they never wait behind it. */
export type QueueName = "tasks" | "control" | "schedules";

const LOCK_MS = 10_000;
const IF_OURS = 'if redis.call("get", KEYS[1]) == ARGV[1] then return redis.call("pexpire", KEYS[1], ARGV[2]) end';

/** The two things that servers and workers share: a store and a Redis. */
export class Backend {
  readonly jobs: Jobs;
  readonly queues: Record<QueueName, Queue>;
  readonly flows: FlowProducer;
  /** Named for the store, so that several deployments can share one Redis. */
  readonly keyPrefix: string;
  readonly damage: DamageReport;
  private readonly redis: RedisLink;

  private constructor(
    readonly store: ObjectStore,
    redisUrl: string,
    readonly log: Logger,
  ) {
    this.jobs = new Jobs(store);
    this.keyPrefix = `ciccl-${hashOf(store.location).slice(0, 12)}`;
    this.damage = new DamageReport(store, log);
    this.redis = new RedisLink(redisAddressOf(redisUrl), `${this.keyPrefix}:probe`, log);
    const options = {
      connection: this.redis.commands,
      prefix: this.keyPrefix,
      skipWaitingForReady: true,
      skipVersionCheck: true,
    };
    const queue = (name: QueueName): Queue =>
      new Queue(name, { ...options, skipMetasUpdate: true }).on("error", () => {});
    this.queues = { tasks: queue("tasks"), control: queue("control"), schedules: queue("schedules") };
    this.flows = new FlowProducer(options).on("error", () => {});
  }

  /** Does not need Redis to be up yet. */
  static async open(location: string, redisUrl: string, log: Logger): Promise<Backend> {
    if (!isS3(location)) await mkdir(location, { recursive: true });
    const backend = new Backend(await openStore(isS3(location) ? location : await realpath(location)), redisUrl, log);
    await backend.redis.open();
    return backend;
  }

  /** Fails with a RedisDownError, quickly, unless Redis takes writes. */
  ping(): Promise<void> {
    return this.redis.ping();
  }

  async pingStore(): Promise<void> {
    await this.store.folders("active/");
  }

  createWorker<Data>(name: QueueName, processor: Processor<Data>, options: Partial<WorkerOptions>): Worker<Data> {
    const connection = this.redis.forQueue();
    const worker = new Worker(name, processor, {
      ...options,
      connection,
      prefix: this.keyPrefix,
      runRetryDelay: RECONNECT_MS,
    });
    return worker.on("error", (error) => this.log.debug({ queue: name, error: messageOf(error) }, "queue error"));
  }

  /** Runs `work` while no other process holds the name. Stores cannot do this: they differ on conditional puts. */
  async withLock<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const [key, token] = [`${this.keyPrefix}:lock:${name}`, randomUUID()];
    const { commands } = this.redis;
    const take = (): Promise<unknown> =>
      commands.set(key, token, "PX", LOCK_MS, "NX").catch((error) => Promise.reject(new RedisDownError(error)));
    const expireIn = (ms: number): Promise<unknown> => commands.eval(IF_OURS, 1, key, token, ms).catch(() => {});
    await this.ping();
    while (!(await take())) await sleep(20);
    const renewing = setInterval(expireIn, LOCK_MS / 4, LOCK_MS);
    try {
      return await work();
    } finally {
      clearInterval(renewing);
      await expireIn(0);
    }
  }

  close(): void {
    this.redis.close();
  }
}
