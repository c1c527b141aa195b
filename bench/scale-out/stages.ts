import { batched } from "../../formats/bytes.js";
import { DUTCH } from "../lists.js";
import { data, percent, report, scratch } from "../measure.js";
import { grownList, realLists } from "./grown-list.js";
import { type MeasuredStage, measureJob, PROCESSES, store, sum, workOf } from "./measured-job.js";

const THREADS = [8, 32, 128];

/**
 * A stage's time if each task goes to the first free thread. Every thread loads and warms up as the measured ones did
 * in their first task. The store and the queue are taken to cost nothing more.
 */
function simulated({ tasks }: MeasuredStage, threads: number): number {
  const seconds = tasks.map((task) => task.seconds);
  const median = seconds.toSorted((a, b) => a - b)[seconds.length >> 1];
  const warmUp = tasks.length > 4 * PROCESSES ? Math.max(0, seconds[0] - median) : 0;
  const busyUntil = Array<number>(threads).fill(0);
  for (const [task, time] of seconds.entries()) {
    const thread = busyUntil.indexOf(Math.min(...busyUntil));
    busyUntil[thread] += time + (task >= PROCESSES && task < threads ? warmUp : 0);
  }
  return Math.max(...busyUntil);
}

async function reportStages(title: string, paths: string[]): Promise<void> {
  const { stages, manifest } = await measureJob(`${title}/`, paths);
  await store.removeAll(`${title}/`);
  const shareOf = (isPart: (stage: MeasuredStage) => boolean): string =>
    percent(workOf(stages.filter(isPart)) / workOf(stages));
  const rowOf = (name: string, some: MeasuredStage[]): (string | number)[] => [
    name,
    sum(some.map(({ tasks }) => tasks.length)),
    workOf(some).toFixed(1),
    Math.round(Math.max(...some.flatMap(({ tasks }) => tasks.map(({ megabytes }) => megabytes)))),
    ...THREADS.map((threads) => sum(some.map((stage) => simulated(stage, threads))).toFixed(1)),
  ];
  const { types, errors } = manifest.counts;
  const shares = `${shareOf(({ tasks }) => tasks.length === 1)} in single tasks, ${shareOf(({ name }) => name === "write")} in write`;
  report(`${title}: ${types} types, ${errors} errors; ${shares}`, [
    ["stage", "tasks", "CPU s", "peak MB", ...THREADS.map((threads) => `s on ${threads}`)],
    ...stages.map((stage) => rowOf(stage.name, [stage])),
    rowOf("all", stages),
  ]);
}

export async function singleTasks(): Promise<void> {
  await reportStages("nl-subtitles", [data(DUTCH)]);
  await reportStages("all lists", realLists());
}

export async function grown(): Promise<void> {
  await store.put("grown.tsv", batched(grownList(Number(process.env.BENCH_TYPES ?? 20_000_000))));
  await reportStages("grown list", [scratch("store", "grown.tsv")]);
}
