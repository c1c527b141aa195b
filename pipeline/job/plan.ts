import type { CleanJob, JobAddress } from "./job.js";

export type Job = CleanJob;
export type StageName = "count" | "merge" | "profile" | "judge" | "quote" | "tune" | "publish";

/** A stage's tasks may run in any order and at once, after all those of the stage before. */
export interface PlannedStage {
  name: StageName;
  tasks: number;
}

export interface TaskAddress extends JobAddress {
  stage: StageName;
  index: number;
}

export function stagesOf(job: Job): PlannedStage[] {
  return [
    { name: "count", tasks: job.splits.length },
    { name: "merge", tasks: job.shards },
    { name: "profile", tasks: 1 },
    { name: "judge", tasks: job.shards },
    { name: "quote", tasks: job.splits.length },
    { name: "tune", tasks: 1 },
    { name: "publish", tasks: 1 },
  ];
}
