import { getJson } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";
import { compare } from "../stages/compare.js";
import { count } from "../stages/count.js";
import { decodeRound, freeze, hint } from "../stages/decoder/rounds.js";
import { sample, seed } from "../stages/decoder/sample.js";
import { edit, gather } from "../stages/edit.js";
import { judge } from "../stages/judge.js";
import { merge } from "../stages/merge.js";
import { profile } from "../stages/profile.js";
import { publish } from "../stages/publish.js";
import { quote } from "../stages/quote.js";
import { tune } from "../stages/tune.js";
import { type Task, workKey } from "./job.js";
import type { Job, StageName, TaskAddress } from "./plan.js";
import { findRecord, putRecord } from "./task-records.js";

const STAGES: Record<StageName, (task: Task<never>) => Promise<unknown>> = {
  count,
  merge,
  profile,
  judge,
  quote,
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
  publish,
  compare,
  edit,
  gather,
};

/** Runs one task, unless it is done already. Both executors come through here. */
export async function runTask({ location, prefix, stage, index }: TaskAddress): Promise<void> {
  const store = await openStore(location);
  if (await findRecord(store, prefix, stage, index)) return;
  const started = performance.now();
  const job = await getJson<Job>(store, workKey(prefix, "job.json"));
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
