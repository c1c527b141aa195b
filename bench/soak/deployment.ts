import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Server, UnavailableError } from "../../cli/client/server.js";
import { type Daemon, freePort, startDaemon, until } from "../../test/support/daemons.js";
import { CLI, scratch } from "../measure.js";

const LIVE_MEMORY = fileURLToPath(new URL("live-memory.cjs", import.meta.url));
const MEMORY_FOLDER = scratch("memory");
/** Longer than idle connections to the store, and from this process to a server, stay open. */
const REST_MS = 80_000;

export interface Holdings {
  sockets: number;
  files: number;
  /** What its threads hold after a garbage collection. */
  liveMb: number;
  residentMb: number;
}

/** A server or a worker, which can be killed and come back. */
export class Member {
  private daemon: Daemon | undefined;

  constructor(
    private readonly args: string[],
    private readonly env: Record<string, string>,
  ) {}

  async restart(): Promise<void> {
    await this.kill();
    const env = { ...this.env, SOAK_MEMORY: MEMORY_FOLDER };
    this.daemon = startDaemon(process.execPath, ["--require", LIVE_MEMORY, CLI, ...this.args], env);
    await this.daemon.says(/(server|worker) started/);
  }

  async kill(): Promise<void> {
    if (this.daemon && this.daemon.child.exitCode !== null)
      throw new Error(`${this.args[0]} ended by itself:\n${this.daemon.output.slice(-3000)}`);
    await this.daemon?.kill();
  }

  /** Linux only. */
  holdings(): Holdings {
    const pid = this.daemon?.child.pid;
    const open = readdirSync(`/proc/${pid}/fd`).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`));
    const sockets = open.filter((target) => target.startsWith("socket:")).length;
    const threads = readdirSync(MEMORY_FOLDER).filter((name) => name.startsWith(`${pid}-`));
    return {
      sockets,
      files: open.length - sockets,
      liveMb: threads.reduce((sum, name) => sum + Number(readFileSync(`${MEMORY_FOLDER}/${name}`, "utf8")), 0) / 1e6,
      residentMb: Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1000,
    };
  }
}

/** The least of several looks, since a server at rest still opens connections for its chores. */
export async function holdingsAtRest(members: Member[]): Promise<Holdings[]> {
  await sleep(REST_MS);
  mkdirSync(MEMORY_FOLDER);
  await sleep(7000);
  const looks: Holdings[][] = [];
  while (looks.length < 20) {
    looks.push(await until("a look", () => members.map((member) => member.holdings())));
    await sleep(600);
  }
  rmSync(MEMORY_FOLDER, { recursive: true, maxRetries: 5 });
  const least = (i: number, what: keyof Holdings): number => Math.min(...looks.map((look) => look[i][what]));
  const last = looks[looks.length - 1];
  return last.map((holdings, i) => ({ ...holdings, sockets: least(i, "sockets"), files: least(i, "files") }));
}

/** Two servers and two workers. The first of each is never killed, so that what it leaks adds up. */
export async function membersOf(env: Record<string, string>) {
  const ports = [await freePort(), await freePort()];
  const serve = (port: number) => ["serve", "--port", `${port}`, "--workers", "0", "--rate-limit", "1000000"];
  const clients = ports.map((port) => new Server(`127.0.0.1:${port}`));
  let turn = 0;
  return {
    servers: ports.map((port) => new Member(serve(port), env)),
    workers: ports.map(() => new Member(["worker", "--threads", "1"], env)),
    /** Asks the servers in turn, as a balancer would, until one answers. */
    async ask<Answer>(question: (server: Server) => Promise<Answer>): Promise<Answer> {
      for (let tries = 1; ; tries++) {
        try {
          return await question(clients[turn++ % clients.length]);
        } catch (error) {
          // A download that breaks off is a TypeError.
          if (!(error instanceof UnavailableError || error instanceof TypeError) || tries === 300) throw error;
          await sleep(500);
        }
      }
    },
  };
}

export type Members = Awaited<ReturnType<typeof membersOf>>;
