import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "../../core/correct/artificial-errors.js";
import { allInOrder } from "../../pipeline/in-order.js";
import { range } from "../../pipeline/job/job.js";
import { listSorted } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";
import { until } from "../../test/support/daemons.js";
import { startSentinelGroup } from "../../test/support/redis.js";
import { type Fault, startS3Proxy } from "../../test/support/s3-proxy.js";
import { report, scratch } from "../measure.js";
import { type Holdings, holdingsAtRest, membersOf } from "./deployment.js";
import { Workload } from "./workload.js";

const SEED = Number(process.env.SOAK_SEED ?? 1);
const [JOBS, REBUILDS, AT_ONCE] = [50, 10, 4];
const WARM_UP_JOBS = 6;
const BLOWS = { "worker killed": 10, "server killed": 6, "Redis primary killed": 4, "S3 down for 3 s": 4 };
/** The share of all requests to the store that meets each fault. */
const FAULTS: Record<Fault, number> = { error: 0.02, cut: 0.01, lost: 0.005, stall: 0.002, silence: 0.001 };
/** A process may hold this much more at the end: compiled code grows. */
const MEMORY_GROWTH = 1.2;

const hasLeaked = (before: Holdings, after: Holdings): boolean =>
  after.sockets > before.sockets || after.files > before.files || after.liveMb > MEMORY_GROWTH * before.liveMb;

const changes = (before: Holdings, after: Holdings): string[] =>
  (["sockets", "files", "liveMb", "residentMb"] as const).map(
    (what) => `${Math.round(before[what])} to ${Math.round(after[what])}`,
  );

/** The seed fixes the corpora, the order of the blows and the run of S3 faults. What each one hits is up to timing. */
export async function soak(): Promise<void> {
  const [{ startCeph }, { BUCKET }] = [
    await import("../../test/support/ceph.js"),
    await import("../../test/support/s3.js"),
  ];
  const [ceph, redis] = [await startCeph(), await startSentinelGroup(scratch())];
  const proxy = await startS3Proxy(ceph.env.AWS_ENDPOINT_URL);
  const CICCL_STORE = `s3://${BUCKET}/soak`;
  Object.assign(process.env, ceph.env, { AWS_ENDPOINT_URL_S3: "", AWS_SESSION_TOKEN: "", CICCL_TOKEN: "" });
  const settings = { AWS_ENDPOINT_URL: proxy.url, CICCL_REDIS_URL: redis.url, CICCL_S3_TIMEOUT_SECONDS: "5" };
  const { servers, workers, ask } = await membersOf({ ...settings, CICCL_STORE, CICCL_LOG_LEVEL: "info" });
  try {
    await Promise.all([...servers, ...workers].map((member) => member.restart()));
    const work = new Workload(ask);
    await work.prepare(SEED);
    await Promise.all([
      work.rebuild(REBUILDS + 1),
      allInOrder(range(WARM_UP_JOBS), AT_ONCE, (i) => work.job(JOBS + i)),
    ]);
    const before = await holdingsAtRest([servers[0], workers[0]]);

    const random = seededRandom(SEED);
    const blows = Object.entries(BLOWS)
      .flatMap(([blow, times]) => range(times).map(() => ({ blow: blow as keyof typeof BLOWS, place: random() })))
      .sort((a, b) => a.place - b.place);
    const count = { faults: 0, ended: 0, blows: 0 };
    let down = false;
    proxy.faultFor = () => {
      const fault = down ? "error" : (Object.keys(FAULTS) as Fault[]).find((each) => random() < FAULTS[each]);
      if (fault) count.faults++;
      return fault;
    };
    const strike: Record<keyof typeof BLOWS, () => Promise<void>> = {
      "worker killed": () => workers[1].restart(),
      "server killed": () => servers[1].restart(),
      "Redis primary killed": redis.killPrimary,
      async "S3 down for 3 s"() {
        down = true;
        down = await sleep(3000, false);
      },
    };
    // Blows and work wait for each other, so that on any machine every blow falls while work is under way.
    const JOBS_PER_BLOW = (JOBS - AT_ONCE) / blows.length;
    const paced = async (share: number, act: () => Promise<boolean>): Promise<boolean> => {
      await until("the next blow", () => count.blows >= (share * JOBS - 2 * AT_ONCE) / JOBS_PER_BLOW, 1800);
      return act();
    };
    async function strikeAll(): Promise<void> {
      for (const { blow } of blows) {
        await until("the next job", () => count.ended >= count.blows * JOBS_PER_BLOW, 1800);
        await strike[blow]();
        console.error(`${++count.blows}/${blows.length}: ${blow}, after ${count.ended} jobs`);
      }
    }
    const started = performance.now();
    const [jobs, rebuilds] = await Promise.all([
      allInOrder(range(JOBS), AT_ONCE, (i) => paced(i / JOBS, () => work.job(i)).finally(() => count.ended++)),
      allInOrder(range(REBUILDS), 1, (i) => paced(i / REBUILDS, () => work.rebuild(i))),
      strikeAll(),
    ]);
    const seconds = Math.round((performance.now() - started) / 1000);
    proxy.faultFor = () => undefined;

    const after = await holdingsAtRest([servers[0], workers[0]]);
    const keys = (await listSorted(await openStore(CICCL_STORE), "")).map(({ key }) => key);
    const left = keys.filter((key) => /^active\/|\/work\//.test(key));
    const versions = keys.filter((key) => key.includes("/versions/")).length - 1;
    const [rightJobs, rightRebuilds] = [jobs, rebuilds].map((all) => all.filter(Boolean).length);
    report(`The soak, with seed ${SEED}: ${seconds} s`, [
      ["jobs with a local run's bytes", `${rightJobs} of ${JOBS}`],
      ["rebuilds with a local run's bytes", `${rightRebuilds} of ${REBUILDS}, in ${versions} versions`],
      ["unfinished jobs and intermediate objects left", [left.length, ...left.slice(0, 5)].join(" ")],
      ...Object.entries(BLOWS),
      ["S3 requests that met a fault", count.faults],
    ]);
    report("At rest, before and after", [
      ["", "sockets", "other handles", "live MB", "resident MB"],
      ...["server", "worker"].map((name, i) => [name, ...changes(before[i], after[i])]),
    ]);
    const whole = rightJobs === JOBS && rightRebuilds === REBUILDS && versions === REBUILDS && left.length === 0;
    if (!whole || before.some((holdings, i) => hasLeaked(holdings, after[i]))) throw new Error("the soak failed");
  } finally {
    proxy.stop();
    await Promise.all([redis.stop(), ceph.stop(), ...[...servers, ...workers].map((member) => member.kill())]);
  }
}
