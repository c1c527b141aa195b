import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis, type RedisOptions } from "ioredis";
import type { Logger } from "pino";
import { InputError, messageOf } from "../core/input-error.js";
import type { RedisAddress } from "./redis-address.js";

export class RedisDownError extends Error {
  constructor(cause: unknown) {
    super(`Redis does not answer (${messageOf(cause)}). Check that it runs, and try again.`);
  }
}

export const RECONNECT_MS = 500;
const ANSWER_MS = 1500;
const FIRST_ANSWER_MS = 5000;
const COMMAND_MS = 10_000;
/** Longer than any blocking wait of a queue's, so that only a server that hangs is this silent. */
const SILENCE_MS = 20_000;

/** What a primary says once it has been made a replica. */
const DEMOTED = /\b(READONLY|MASTERDOWN|UNBLOCKED)\b/;
/** What ioredis and the socket say of a connection that is being closed. */
const CLOSING = /isn't writeable|Connection is closed|max retries per request|ECONNRESET|EPIPE/;
const READ_ONLY = "it is a read-only replica, as after a failover";
const [RECONNECT, RECONNECT_AND_RESEND] = [1, 2] as const;

const UNFIT_MODES = new Map([
  ["cluster", "CICCL_REDIS_URL names a Redis Cluster, which is not supported. Use a single Redis, or Sentinel."],
  ["sentinel", "CICCL_REDIS_URL names a Sentinel as if it were Redis. Write it as redis+sentinel://HOST:PORT/NAME."],
]);

/** A process's connections to Redis. They follow a failover, and the log says when Redis is lost and is back. */
export class RedisLink {
  /** Fails at once while Redis is down, where a queue's connection waits. */
  readonly commands: Redis;
  private readonly connections: Redis[] = [];
  private trouble: string | undefined;
  private unfit: string | undefined;

  /** @param probeKey is written to, since a replica answers a PING as well as a primary does */
  constructor(
    private readonly address: RedisAddress,
    private readonly probeKey: string,
    private readonly log: Logger,
  ) {
    const failFast = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: COMMAND_MS };
    this.commands = this.connect(failFast, RECONNECT);
    this.commands.on("error", (error) => this.report(this.troubleOf(error)));
    this.commands.on("ready", async () => {
      await this.checkMode();
      if (this.unfit) this.report(this.unfit);
      else await this.probe();
    });
  }

  /** Waits a little for Redis, which need not be up yet. Refuses one of a kind that cannot run the queues. */
  async open(): Promise<void> {
    await once(this.commands, "ready", { signal: AbortSignal.timeout(FIRST_ANSWER_MS) }).catch(() => {});
    await this.checkMode();
    if (!this.unfit) return;
    this.close();
    throw new InputError(this.unfit);
  }

  /** Fails with a RedisDownError, quickly, if Redis is gone, hangs or takes no writes. */
  async ping(): Promise<void> {
    const silence = sleep(ANSWER_MS, "no reply in time", { ref: false });
    const trouble = this.unfit ?? (await Promise.race([this.probe(), silence]));
    if (trouble) throw new RedisDownError(trouble);
  }

  forQueue(): Redis {
    return this.connect({ maxRetriesPerRequest: null }, RECONNECT_AND_RESEND);
  }

  close(): void {
    for (const connection of this.connections) connection.disconnect();
  }

  /** Gives what is wrong, if anything. */
  private async probe(): Promise<string | undefined> {
    if (this.commands.status !== "ready") return this.trouble === READ_ONLY ? READ_ONLY : "no connection";
    try {
      await this.commands.set(this.probeKey, 1, "PX", COMMAND_MS);
    } catch (error) {
      this.report(this.troubleOf(error));
      return this.trouble;
    }
    if (this.trouble) this.log.info("Redis answers again");
    this.trouble = undefined;
    return undefined;
  }

  /** A demotion closes the connection on purpose, so what fails for that has the demotion as its cause. */
  private troubleOf(error: unknown): string {
    const message = messageOf(error);
    return DEMOTED.test(message) || (this.trouble === READ_ONLY && CLOSING.test(message)) ? READ_ONLY : message;
  }

  private async checkMode(): Promise<void> {
    const info = await this.commands.info("server").catch(() => "");
    this.unfit = UNFIT_MODES.get(/^(?:redis|server)_mode:(\w+)/m.exec(info)?.[1] ?? "");
  }

  private report(trouble: string): void {
    if (!this.trouble) this.log.error({ error: trouble }, "Redis does not answer; trying again until it does");
    this.trouble = trouble;
  }

  private connect(own: RedisOptions, onDemotion: 1 | 2): Redis {
    const options = {
      ...this.address.options,
      ...own,
      socketTimeout: SILENCE_MS,
      retryStrategy: () => RECONNECT_MS,
      sentinelRetryStrategy: () => RECONNECT_MS,
      // The address may lead to the new primary by now, but only for a new connection.
      reconnectOnError: ({ message }: Error) => {
        if (!DEMOTED.test(message)) return false;
        if (onDemotion === RECONNECT_AND_RESEND) void this.probe();
        return onDemotion;
      },
    };
    const connection = this.address.url ? new Redis(this.address.url, options) : new Redis(options);
    this.connections.push(connection.on("error", () => {}));
    return connection;
  }
}
