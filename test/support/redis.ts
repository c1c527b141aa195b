import { execFile } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { type Daemon, freePort, startDaemon, until } from "./daemons.js";

const GROUP = "queues";

/** A Redis on a loopback port, which keeps nothing on disk. */
export async function startTcpRedis(folder: string, settings: string[] = [], wanted?: number) {
  const port = wanted ?? (await freePort());
  const place = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", mkdtempSync(join(folder, "redis-"))];
  const daemon = startDaemon("redis-server", [...place, "--save", "", "--repl-diskless-sync-delay", "0", ...settings]);
  await daemon.says(/ready to accept/i);
  return { port, kill: daemon.kill };
}

export const askRedis = async (port: number, ...command: string[]) =>
  (await promisify(execFile)("redis-cli", ["-h", "127.0.0.1", "-p", `${port}`, ...command])).stdout;

async function startSentinel(folder: string, primary: number) {
  const [port, dir] = [await freePort(), mkdtempSync(join(folder, "sentinel-"))];
  const settings = [
    "bind 127.0.0.1",
    `port ${port}`,
    `dir ${dir}`,
    `sentinel monitor ${GROUP} 127.0.0.1 ${primary} 2`,
    `sentinel down-after-milliseconds ${GROUP} 2000`,
    `sentinel failover-timeout ${GROUP} 5000`,
  ];
  writeFileSync(join(dir, "sentinel.conf"), `${settings.join("\n")}\n`);
  const daemon: Daemon = startDaemon("redis-server", [join(dir, "sentinel.conf"), "--sentinel"]);
  await daemon.says(/\+monitor/);
  return { port, kill: daemon.kill };
}

/** A primary, its replica and three Sentinels. */
export async function startSentinelGroup(folder: string) {
  const replicaOf = (port: number, own?: number) => startTcpRedis(folder, ["--replicaof", "127.0.0.1", `${port}`], own);
  const first = await startTcpRedis(folder);
  let servers = [first, await replicaOf(first.port)];
  const sentinels = await Promise.all([0, 1, 2].map(() => startSentinel(folder, first.port)));
  const ask = (...command: string[]) =>
    Promise.all(sentinels.map(({ port }) => askRedis(port, "sentinel", ...command)));

  /** Waits until a failover could succeed, and gives the primary and the replica. */
  const settled = () =>
    until("the Sentinels to agree", async () => {
      const views = await ask("master", GROUP);
      const primary = servers.find(({ port }) => views.every((view) => view.includes(`\nport\n${port}\n`)));
      const replica = servers.find((server) => server !== primary);
      const calm = views.every((view) => /\nflags\nmaster\n.*\nnum-other-sentinels\n2\n/s.test(view));
      const linked = (await ask("replicas", GROUP)).every((view) => /\nflags\nslave\n.*link-status\nok\n/s.test(view));
      return primary && replica && calm && linked ? [primary, replica] : undefined;
    });
  const promoted = (port: number) =>
    until("a failover", async () =>
      (await ask("get-master-addr-by-name", GROUP)).every((it) => it.includes(`${port}`)),
    );

  await settled();
  return {
    url: `redis+sentinel://${sentinels.map(({ port }) => `127.0.0.1:${port}`).join(",")}/${GROUP}`,
    sentinelPort: sentinels[0].port,
    /** Kills the primary, and brings it back, empty, as the replica of its successor. */
    async killPrimary() {
      const [primary, replica] = await settled();
      await primary.kill();
      await promoted(replica.port);
      servers = [replica, await replicaOf(replica.port, primary.port)];
    },
    /** A failover in which the old primary lives on, and turns read-only. */
    async switchOver() {
      const [, replica] = await settled();
      await askRedis(sentinels[0].port, "sentinel", "failover", GROUP);
      await promoted(replica.port);
    },
    stop: () => Promise.all([...sentinels, ...servers].map(({ kill }) => kill())),
  };
}
