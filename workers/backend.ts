import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdir, realpath } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { FlowProducer, type Processor, Queue, Worker, type WorkerOptions } from "bullmq";
import { Redis, type RedisOptions } from "ioredis";
import type { Logger } from "pino";
import { messageOf } from "../core/input-error.js";
import type { ObjectStore } from "../storage/object-store.js";
import { hashOf } from "../storage/objects.js";
import { isS3, openStore } from "../storage/open-store.js";
import { Jobs } from "./records/jobs.js";

/** `tasks` is CPU work. `control` and `schedules` only move jobs along, so they never wait behind it. */
export type QueueName = "tasks" | "control" | "schedules";

export class RedisDownError extends Error {
  constructor(cause: unknown) {
    super(`Redis does not answer (${messageOf(cause)}). Check that it runs, and try again.`);
  }
}

const ANSWER_MS = 1500;
const RECONNECT_MS = 500;
const LOCK_MS = 10_000;
const IF_OURS = 'if redis.call("get", KEYS[1]) == ARGV[1] then return redis.call("pexpire", KEYS[1], ARGV[2]) end';

/** The two things that servers and workers share: a store and a Redis. */
export class Backend {
  readonly jobs: Jobs;
  readonly queues: Record<QueueName, Queue>;
  readonly flows: FlowProducer;
  /** Named for the store, so that several deployments can share one Redis. */
  readonly keyPrefix: string;
  private readonly connections: Redis[] = [];
  private readonly redis: Redis;

  private constructor(
    readonly store: ObjectStore,
    private readonly redisUrl: string,
    readonly log: Logger,
  ) {
    this.jobs = new Jobs(store);
    this.keyPrefix = `ciccl-${hashOf(store.location).slice(0, 12)}`;
    // With Redis down, a command must fail at once and not wait in a buffer.
    this.redis = this.connect({ enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 10_000 });
    let reported = false;
    this.redis.on("error", (error) => {
      if (!reported) log.error({ error: messageOf(error) }, "Redis does not answer; trying again until it does");
      reported = true;
    });
    this.redis.on("ready", () => {
      if (reported) log.info("Redis answers again");
      reported = false;
    });
    const options = {
      connection: this.redis,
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
    await once(backend.redis, "ready", { signal: AbortSignal.timeout(ANSWER_MS) }).catch(() => {});
    return backend;
  }

  /** Fails with a RedisDownError, quickly, if Redis is gone or hangs. */
  async ping(): Promise<void> {
    const silence = sleep(ANSWER_MS, "no reply in time", { ref: false });
    const reply = await Promise.race([this.redis.ping().catch(() => "no connection"), silence]);
    if (reply !== "PONG") throw new RedisDownError(reply);
  }

  createWorker<Data>(name: QueueName, processor: Processor<Data>, options: Partial<WorkerOptions>): Worker<Data> {
    const connection = this.connect({ maxRetriesPerRequest: null });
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
    const take = (): Promise<unknown> =>
      this.redis.set(key, token, "PX", LOCK_MS, "NX").catch((error) => Promise.reject(new RedisDownError(error)));
    const expireIn = (ms: number): Promise<unknown> => this.redis.eval(IF_OURS, 1, key, token, ms).catch(() => {});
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
    for (const connection of this.connections) connection.disconnect();
  }

  private connect(
    options: Pick<RedisOptions, "enableOfflineQueue" | "maxRetriesPerRequest" | "commandTimeout">,
  ): Redis {
    const connection = new Redis(this.redisUrl, { ...options, retryStrategy: () => RECONNECT_MS });
    this.connections.push(connection.on("error", () => {}));
    return connection;
  }
}
