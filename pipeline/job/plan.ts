import { PARTS, ROUNDS } from "../../core/decode/rounds.js";
import { LETTER_PARTS, PREPARATION_NAMES } from "../../core/judge/learned/fitting/part-names.js";
import type { EditJob } from "./edit-job.js";
import { combiningTasks, type ExchangeName, exchangeOf } from "./exchanges.js";
import type { CleanJob, JobAddress } from "./job.js";

export type Job = CleanJob | EditJob;

const DECODE_STAGES = ["decode-1", "decode-2", "decode-3", "decode-4", "decode-5"] as const;

/** In the order that they run. */
export const STAGE_NAMES = [
  "count",
  "combine-counts",
  "merge",
  "profile",
  "select",
  "vocabulary",
  "prepare",
  "near",
  "far",
  "fit",
  "letters",
  "judge",
  "link",
  "quote",
  "combine-examples",
  "tune",
  "sample",
  "seed",
  "hint",
  ...DECODE_STAGES,
  "freeze",
  "resolve",
  "combine-totals",
  "total",
  "recall",
  "combine-earlier",
  "compare",
  "write",
  "publish",
  "cut",
  "scan",
  "edit",
  "gather",
] as const;
export type StageName = (typeof STAGE_NAMES)[number];

/** A stage's tasks may run in any order and at once, after all those of the stage before. */
export interface PlannedStage {
  name: StageName;
  tasks: number;
}

export interface TaskAddress extends JobAddress {
  stage: StageName;
  index: number;
}

/** The files of a run are written side by side. Only a job that compares has the last task. */
export const WRITE_TASKS = ["lexicon", "findings", "report", "lists", "model", "difference"] as const;

/** The vocabulary's size is bounded, so more parts would only add to the loading. */
const MOST_FIT_PARTS = 8;

/** In how many parts the fit gathers its candidates. With 0, the fit task does everything. */
export const fitPartsOf = ({ options, shards }: CleanJob): number =>
  options.method === "learned" && shards > 1 ? Math.min(shards, MOST_FIT_PARTS) : 0;

function fitStages(job: CleanJob): PlannedStage[] {
  const parts = fitPartsOf(job);
  if (parts === 0) return [{ name: "fit", tasks: 1 }];
  return [
    { name: "vocabulary", tasks: 1 },
    { name: "prepare", tasks: 1 + PREPARATION_NAMES.length },
    { name: "near", tasks: parts },
    { name: "far", tasks: parts },
    { name: "fit", tasks: 1 },
    { name: "letters", tasks: LETTER_PARTS.length },
  ];
}

/** A link task holds the errors of this many shards, and reads the corrections of all. */
export const LINKED_SHARDS = 64;

export const linkTasksOf = ({ shards }: CleanJob): number => Math.ceil(shards / LINKED_SHARDS);

function decoderStages(job: CleanJob): PlannedStage[] {
  if (!job.decodes) return [];
  return [
    { name: "sample", tasks: job.splits },
    { name: "seed", tasks: 1 },
    { name: "hint", tasks: PARTS },
    ...DECODE_STAGES.map((name, round) => ({ name, tasks: ROUNDS[round].length })),
    { name: "freeze", tasks: 1 },
  ];
}

function cleanStages(job: CleanJob): PlannedStage[] {
  const { splits, shards } = job;
  const compares = job.compareWith !== undefined;
  const combining = (name: ExchangeName): PlannedStage => ({
    name: `combine-${name}`,
    tasks: combiningTasks(exchangeOf(job, name)),
  });
  return [
    { name: "count", tasks: splits },
    combining("counts"),
    { name: "merge", tasks: shards },
    { name: "profile", tasks: 1 },
    { name: "select", tasks: shards },
    ...fitStages(job),
    { name: "judge", tasks: shards },
    { name: "link", tasks: linkTasksOf(job) },
    { name: "quote", tasks: splits },
    combining("examples"),
    { name: "tune", tasks: 1 },
    ...decoderStages(job),
    { name: "resolve", tasks: shards },
    combining("totals"),
    { name: "total", tasks: shards },
    { name: "recall", tasks: job.recalls },
    combining("earlier"),
    { name: "compare", tasks: compares ? shards : 0 },
    { name: "write", tasks: WRITE_TASKS.length - (compares ? 0 : 1) },
    { name: "publish", tasks: 1 },
  ];
}

function editStages(job: EditJob): PlannedStage[] {
  return [
    { name: "cut", tasks: job.cuts.length },
    { name: "scan", tasks: job.cuts.reduce((sum, { scans }) => sum + scans, 0) },
    { name: "edit", tasks: job.groups },
    { name: "gather", tasks: 1 },
  ];
}

export function stagesOf(job: Job): PlannedStage[] {
  return (job.type === "edit" ? editStages(job) : cleanStages(job)).filter(({ tasks }) => tasks > 0);
}
