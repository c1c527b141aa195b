import type { RunName } from "../../../../workers/records/job-requests.js";

export type { RunName };

export const pathOfRun = (run: RunName): string => ("job" in run ? `/jobs/${run.job}` : `/lexicons/${run.lexicon}`);
