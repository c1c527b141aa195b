import * as z from "zod";
import { JOB_OPTIONS } from "../../pipeline/options.js";
import { lexiconName } from "./lexicons.js";
import { inputPaths, sideLists } from "./stored-inputs.js";

export const jobId = z.string().regex(/^[0-9a-z]{1,40}$/, "expected a job's id");

const runName = z
  .union(
    [z.strictObject({ job: jobId }), z.strictObject({ lexicon: lexiconName, version: z.int().min(1).optional() })],
    {
      error: 'expected {"job": ID} or {"lexicon": NAME}',
    },
  )
  .describe("the finished job or the lexicon to take corrections from");

export type RunName = z.output<typeof runName>;

const common = {
  name: z.string().min(1).max(200).optional().describe("a label (default: the inputs' names)"),
  inputs: inputPaths,
};

export const jobRequest = z.discriminatedUnion("type", [
  sideLists.extend({ type: z.literal("clean").default("clean"), ...common, options: JOB_OPTIONS.clean.prefault({}) }),
  z.strictObject({ type: z.literal("apply"), ...common, run: runName, options: JOB_OPTIONS.apply.prefault({}) }),
  z.strictObject({
    type: z.literal("correct"),
    ...common,
    run: runName,
    options: JOB_OPTIONS.correct.prefault({}),
  }),
]);

export const rebuildRequest = z.strictObject({ type: z.literal("rebuild"), lexicon: lexiconName });

export type SubmittedRequest = z.output<typeof jobRequest>;
export type JobRequest = SubmittedRequest | z.output<typeof rebuildRequest>;
