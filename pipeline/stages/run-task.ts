import { getJson } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";
import type { Task } from "../job/job.js";
import type { Job, StageName, TaskAddress } from "../job/plan.js";
import { jobKey } from "../job/stored-job.js";
import { findRecord, putRecord } from "../job/task-records.js";
import { compare, recall } from "./compare.js";
import { count } from "./count.js";
import { cut, scan } from "./cut.js";
import { decodeRound, freeze, hint } from "./decoder/rounds.js";
import { sample } from "./decoder/sample.js";
import { seed } from "./decoder/seed.js";
import { edit, gather } from "./edit.js";
import { combine } from "./exchange.js";
import { fit } from "./fit/fit.js";
import { profile } from "./fit/profile.js";
import { select } from "./fit/select.js";
import { gatherCandidates, letters, prepare, vocabulary } from "./fit/steps.js";
import { judge } from "./judge.js";
import { link } from "./link.js";
import { merge } from "./merge.js";
import { publish } from "./publish/publish.js";
import { write } from "./publish/write.js";
import { quote } from "./quote.js";
import { resolve } from "./resolve.js";
import { total } from "./total.js";
import { tune } from "./tune.js";

const STAGES: Record<StageName, (task: Task<never>) => Promise<unknown>> = {
  count,
  "combine-counts": combine("counts"),
  merge,
  profile,
  select,
  vocabulary,
  prepare,
  near: gatherCandidates("near"),
  far: gatherCandidates("far"),
  fit,
  letters,
  judge,
  link,
  quote,
  "combine-examples": combine("examples"),
  tune,
  sample,
  seed,
  hint,
  "decode-1": decodeRound(0),
  "decode-2": decodeRound(1),
  "decode-3": decodeRound(2),
  "decode-4": decodeRound(3),
  "decode-5": decodeRound(4),
  freeze,
  resolve,
  "combine-totals": combine("totals"),
  total,
  recall,
  "combine-earlier": combine("earlier"),
  compare,
  write,
  publish,
  cut,
  scan,
  edit,
  gather,
};

/** Runs one task, unless it is done already. Both executors come through here. */
export async function runTask({ location, prefix, stage, index }: TaskAddress): Promise<void> {
  const store = await openStore(location);
  if (await findRecord(store, prefix, stage, index)) return;
  const started = performance.now();
  const job = await getJson<Job>(store, jobKey(prefix));
  const warnings: string[] = [];
  const result = await STAGES[stage]({
    store,
    prefix,
    job: job as never,
    index,
    warn: (warning) => warnings.push(warning),
  });
  await putRecord(store, prefix, stage, index, { seconds: (performance.now() - started) / 1000, warnings, result });
}
