import * as z from "zod";
import { ERROR_KINDS } from "../../../core/judge/judge.js";
import { LIMITS } from "../../../core/limits.js";
import { allInOrder } from "../../../pipeline/in-order.js";
import { type LookedUp, lookUpListed } from "../../../pipeline/library/look-up.js";
import { applyTextOptions, correctTextOptions } from "../../../pipeline/library/run.js";
import { findRun } from "../../../workers/records/find-run.js";
import type { Api, Context } from "../context.js";
import { ERRORS } from "../errors.js";
import type { RunAddress } from "../run-thread.js";
import { type RunOwner, type RunRequest, versionQuery } from "./run-owner.js";

export const word = z.string().trim().min(1).max(LIMITS.wordLength);

export const verdict = z
  .enum(["accept", "reject", "context"])
  .describe("context: sometimes an error and sometimes a word, so it is left to correct");

export const finding = z.object({
  typo: z.string(),
  correction: z.string(),
  confidence: z.number().nullable(),
  safe: z.boolean(),
  typoCount: z.number(),
  correctionCount: z.number(),
  distance: z.number(),
  kind: z.enum(ERROR_KINDS),
  alternatives: z.array(z.string()),
  reason: z.string(),
  examples: z.array(z.array(z.string())).describe("places in the text, each as before, word and after"),
});

const lookedUp = z.object({
  word: z.string(),
  count: z.number().describe("in the input, in any case; 0 for a word that it lacks"),
  error: finding.nullable().describe("for a word that the input lacks, a suggestion, which is never safe"),
  verdict: verdict.optional().describe("the review's decision on it"),
});

export const change = z.object({
  line: z.int(),
  column: z.int(),
  offset: z.int().describe("in bytes of UTF-8"),
  original: z.string(),
  replacement: z.string(),
  action: z.enum(["correct", "flag"]),
  kind: z.string(),
  confidence: z.number().nullable(),
  suggestions: z.array(z.string()),
  text: z.string().optional().describe("the words as they were read, where `original` is not just that"),
  record: z.int().optional().describe("in a data set, from 1"),
  repeat: z.literal(true).optional().describe("the same correction is also listed at an earlier place"),
  reason: z.string().optional().describe("why a correction was only flagged"),
});

const edited = z.object({ text: z.string(), changes: z.array(change) });

const MOST_WORDS = 200;

export function wordRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  async function addressOf(request: RunRequest): Promise<RunAddress> {
    const { prefix, owner } = await findRun(store, nameOf(request));
    return { location: store.location, prefix, decisions: await runs.decisions(owner) };
  }

  const lookup = versionQuery.extend({
    word: z.union([word, z.array(word).max(MOST_WORDS)], `expected 1 to ${MOST_WORDS} of ?word=`),
  });
  api.get(
    `${path}/words`,
    {
      schema: {
        tags,
        summary: "Look up words: repeat ?word= for several",
        params,
        querystring: lookup,
        response: { 200: z.object({ words: z.array(lookedUp) }), ...ERRORS },
      },
    },
    async (request) => {
      const address = await addressOf(request);
      const run = await runs.reviewed(address.prefix, address.decisions);
      // Only a suggestion needs the model, and has to wait for its thread.
      const lookUp = async (word: string): Promise<LookedUp> => {
        const listed = await lookUpListed(run, word);
        return listed.count > 0 ? listed : runs.thread.run("lookup", { address, word });
      };
      return { words: await allInOrder([request.query.word].flat(), 8, lookUp) };
    },
  );

  const explained = z.object({ verdict: z.string(), reasons: z.array(z.string()), examples: z.array(z.string()) });
  api.get(
    `${path}/explanation`,
    {
      schema: {
        tags,
        summary: "Why the run flagged a word or let it go",
        params,
        querystring: versionQuery.extend({ word }),
        response: { 200: explained, ...ERRORS },
      },
    },
    async (request) => runs.thread.run("explain", { address: await addressOf(request), word: request.query.word }),
  );

  const posted = { text: z.string() };
  const schema = { tags, params, querystring: versionQuery, response: { 200: edited, ...ERRORS } };
  api.post(
    `${path}/apply`,
    { schema: { ...schema, summary: "Put the safe corrections into a text", body: applyTextOptions.extend(posted) } },
    async (request) => runs.thread.run("apply", { address: await addressOf(request), ...request.body }),
  );
  api.post(
    `${path}/correct`,
    { schema: { ...schema, summary: "Correct a text in context", body: correctTextOptions.extend(posted) } },
    async (request) => runs.thread.run("correct", { address: await addressOf(request), ...request.body }),
  );
}
