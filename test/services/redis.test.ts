import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { ciccl } from "../support/cli.js";
import { freePort } from "../support/daemons.js";
import { scratchFolder } from "../support/files.js";
import { askRedis, startTcpRedis } from "../support/redis.js";
import { endWithTest, eventually, startServer } from "../support/services.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const CICCL_STORE = scratch.path("store");

async function redis(...settings: string[]) {
  const { port, kill } = await startTcpRedis(scratch.root, settings);
  onTestFinished(kill);
  return port;
}

test("after a failover behind one address, it reports the read-only replica, and then finds the new primary", async () => {
  endWithTest();
  const [old, next] = await Promise.all([redis(), redis()]);
  // Like a DNS name: open connections stay where they are.
  let target = old;
  const address = createServer((client) => pipeline(client, connect(target, "127.0.0.1"), client, () => {}));
  await once(address.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void address.close());
  const CICCL_REDIS_URL = `redis://127.0.0.1:${(address.address() as AddressInfo).port}`;
  const server = await startServer({ CICCL_STORE, CICCL_REDIS_URL }, ["--threads", "1"]);
  await server.upload("small.tsv", SMALL_LIST);

  await askRedis(old, "replicaof", "127.0.0.1", `${next}`);
  const refusal = await server.request("/readyz");
  expect(refusal.status).toBe(503);
  expect(await refusal.text()).toContain("read-only replica");
  target = next;
  await eventually(async () => expect((await server.request("/readyz")).status).toBe(200));
  const id = await server.submit({ inputs: ["small.tsv"], options: { method: "paper" } });
  expect(await server.ended(id)).toMatchObject({ state: "finished" });
  expect(server.log).toContainEqual(expect.objectContaining({ error: expect.stringContaining("read-only replica") }));
  expect(server.logged("Redis answers again")).not.toEqual([]);
});

test("a Redis Cluster is refused at start-up", async () => {
  const port = await redis("--cluster-enabled", "yes", "--cluster-port", `${await freePort()}`);
  const env = { CICCL_STORE, CICCL_REDIS_URL: `redis://127.0.0.1:${port}` };
  for (const command of [["worker"], ["serve", "--port", "0"]])
    expect(await ciccl(command, { env })).toMatchObject({ code: 2, stderr: expect.stringContaining("Redis Cluster") });
});
