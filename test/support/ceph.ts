import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { CreateBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { type Daemon, freePort, startDaemon, until } from "./daemons.js";
import { BUCKET } from "./s3.js";

/** The bucket's owner, and a user who is known but may not use it. */
export const OWNER = { AWS_ACCESS_KEY_ID: "owner", AWS_SECRET_ACCESS_KEY: "secret-of-owner" };
export const STRANGER = { AWS_ACCESS_KEY_ID: "stranger", AWS_SECRET_ACCESS_KEY: "secret-of-stranger" };

/** One monitor and one disk in memory, with no copies and no keys between the daemons. S3 signatures are checked. */
function configuration(folder: string, monitorPort: number, gatewayPort: number) {
  const settings = {
    fsid: randomUUID(),
    mon_host: `[v2:127.0.0.1:${monitorPort}]`,
    ...Object.fromEntries(["public", "cluster"].map((network) => [`${network}_addr`, "127.0.0.1"])),
    rgw_frontends: `beast endpoint=127.0.0.1:${gatewayPort}`,
    ...Object.fromEntries(["cluster", "service", "client"].map((side) => [`auth_${side}_required`, "none"])),
    ms_mon_client_mode: "crc",
    ...Object.fromEntries(["mon", "osd", "rgw"].map((daemon) => [`${daemon}_data`, join(folder, daemon)])),
    run_dir: folder,
    admin_socket: join(folder, "$name.$pid.socket"),
    log_file: join(folder, "$name.log"),
    mon_cluster_log_file: join(folder, "all.log"),
    mon_data_avail_crit: 1,
    osd_objectstore: "memstore",
    memstore_device_bytes: 4e9,
    osd_pool_default_size: 1,
    osd_pool_default_pg_num: 2,
    osd_pool_default_pgp_num: 2,
    osd_crush_chooseleaf_type: 0,
    osd_class_load_list: "*",
    osd_class_default_list: "*",
    rgw_thread_pool_size: 32,
  };
  return `[global]\n${Object.entries(settings)
    .map(([name, value]) => `${name} = ${value}\n`)
    .join("")}`;
}

/** Ceph's S3 gateway on loopback, with one bucket. */
export async function startCeph() {
  const folder = mkdtempSync(join(tmpdir(), "ciccl-ceph-"));
  const [monitorPort, gatewayPort] = [await freePort(), await freePort()];
  const endpoint = `http://127.0.0.1:${gatewayPort}`;
  const conf = ["--conf", join(folder, "ceph.conf")];
  const daemons: Daemon[] = [];
  const run = (command: string, ...args: string[]) => promisify(execFile)(command, [...conf, ...args]);
  const start = (command: string, ...args: string[]) => daemons.push(startDaemon(command, [...conf, "-f", ...args]));
  async function stop() {
    await Promise.all(daemons.map(({ kill }) => kill()));
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    writeFileSync(conf[1], configuration(folder, monitorPort, gatewayPort));
    for (const daemon of ["mon", "osd", "rgw"]) mkdirSync(join(folder, daemon));
    const monitor = ["--id", "a", "--public-addr", `v2:127.0.0.1:${monitorPort}`];
    await run("ceph-mon", ...monitor, "--mkfs", "--keyring", "/dev/null");
    writeFileSync(join(folder, "mon", "keyring"), "");
    start("ceph-mon", ...monitor);
    await run("ceph", "--connect-timeout", "100", "osd", "create");
    await run("ceph-osd", "--id", "0", "--mkfs");
    start("ceph-osd", "--id", "0");
    start("radosgw");
    await until("Ceph's gateway", async () => (await fetch(endpoint, { method: "HEAD" })).ok);
    for (const { AWS_ACCESS_KEY_ID: id, AWS_SECRET_ACCESS_KEY: secret } of [OWNER, STRANGER])
      await run(
        "radosgw-admin",
        "user",
        "create",
        `--uid=${id}`,
        `--display-name=${id}`,
        `--access-key=${id}`,
        `--secret-key=${secret}`,
      );
    const credentials = { accessKeyId: OWNER.AWS_ACCESS_KEY_ID, secretAccessKey: OWNER.AWS_SECRET_ACCESS_KEY };
    const client = new S3Client({ endpoint, credentials, region: "us-east-1", forcePathStyle: true });
    await client.send(new CreateBucketCommand({ Bucket: BUCKET })).finally(() => client.destroy());
  } catch (error) {
    await stop();
    throw new Error(`Ceph did not start:\n${daemons.map(({ output }) => output).join("\n")}`, { cause: error });
  }
  const env = { ...OWNER, AWS_ENDPOINT_URL: endpoint, AWS_REGION: "us-east-1", AWS_EC2_METADATA_DISABLED: "true" };
  return { env, stop };
}
