import * as z from "zod";
import { corpusOf } from "../../../pipeline/run/corpus.js";
import { findRun } from "../../../workers/records/find-run.js";
import type { Api, Context } from "../context.js";
import { ERRORS } from "../errors.js";
import { type RunOwner, versionQuery } from "./run-owner.js";
import { finding } from "./words.js";

const SHOWN = 30;

const count = z.number();
const summary = z.object({
  method: z.string(),
  counts: z
    .object({
      tokens: count,
      forms: count,
      types: count,
      errors: count,
      errorTokens: count,
      corrections: count,
      correctedTokens: count,
    })
    .describe("as in the manifest, after the decisions"),
  decided: z.int(),
  files: z.array(z.string()),
  corrections: z.array(finding).describe("the commonest safe ones"),
  doubtful: z.array(finding).describe("the commonest errors that are not safe to correct"),
  worstFiles: z
    .array(z.object({ name: z.string(), words: z.number(), errors: z.number() }))
    .describe("by their share of errors, before any decision"),
});
export type RunSummary = z.output<typeof summary>;

export function summaryRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  api.get(
    `${path}/summary`,
    {
      schema: {
        tags,
        summary: "The counts and the commonest corrections, with the review's decisions",
        params,
        querystring: versionQuery,
        response: { 200: summary, ...ERRORS },
      },
    },
    async (request) => {
      const { prefix, owner } = await findRun(store, nameOf(request));
      const decisions = await runs.decisions(owner);
      const run = await runs.reviewed(prefix, decisions);
      const commonest = (safe: boolean): RunSummary["corrections"] =>
        run.findings.filter((each) => each.safe === safe).slice(0, SHOWN);
      return {
        method: run.stored.manifest.options.method,
        counts: run.counts(),
        decided: decisions.length,
        files: Object.keys(run.stored.manifest.outputs),
        corrections: commonest(true),
        doubtful: commonest(false),
        worstFiles: (await corpusOf(run.stored)).worstFiles,
      };
    },
  );
}
