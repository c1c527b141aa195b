import { PARTS, ROUNDS } from "../../core/decode/rounds.js";
import type { EditJob } from "./edit-job.js";
import type { CleanJob, JobAddress } from "./job.js";

export type Job = CleanJob | EditJob;

const DECODE_STAGES = ["decode-1", "decode-2", "decode-3", "decode-4", "decode-5"] as const;

/** In the order that they run. */
export const STAGE_NAMES = [
  "count",
  "merge",
  "profile",
  "judge",
  "quote",
  "tune",
  "sample",
  "seed",
  "hint",
  ...DECODE_STAGES,
  "freeze",
  "publish",
  "compare",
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

export function decoderStages(job: CleanJob): PlannedStage[] {
  if (!job.decodes) return [];
  return [
    { name: "sample", tasks: job.splits.length },
    { name: "seed", tasks: 1 },
    { name: "hint", tasks: PARTS },
    ...DECODE_STAGES.map((name, round) => ({ name, tasks: ROUNDS[round].length })),
    { name: "freeze", tasks: 1 },
  ];
}

export function stagesOf(job: Job): PlannedStage[] {
  if (job.type === "edit")
    return [
      { name: "edit", tasks: job.groups.length },
      { name: "gather", tasks: 1 },
    ];
  const comparing: PlannedStage[] = job.compareWith === undefined ? [] : [{ name: "compare", tasks: 1 }];
  return [
    { name: "count", tasks: job.splits.length },
    { name: "merge", tasks: job.shards },
    { name: "profile", tasks: 1 },
    { name: "judge", tasks: job.shards },
    { name: "quote", tasks: job.splits.length },
    { name: "tune", tasks: 1 },
    ...decoderStages(job),
    { name: "publish", tasks: 1 },
    ...comparing,
  ];
}
