import { z } from "zod";
import { ERROR_KINDS } from "../../../core/judge/judge.js";
import { LIMITS } from "../../../core/limits.js";
import { folded } from "../../../core/words.js";
import { correctOptions } from "../../../pipeline/options.js";
import type { Editing } from "../../../pipeline/text/editors.js";
import { allInOrder } from "../../../pipeline/threads/thread-pool.js";
import { findRun } from "../../../workers/records/find-run.js";
import type { Api, Context } from "../context.js";
import { ERRORS } from "../errors.js";
import { type RunOwner, type RunRequest, versionQuery } from "./run-owner.js";

export const word = z.string().trim().min(1).max(LIMITS.wordLength);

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
  error: finding.nullable(),
});

export type LookedUp = z.output<typeof lookedUp>;

const edited = z.object({
  text: z.string(),
  changes: z.array(
    z.object({
      line: z.int(),
      column: z.int(),
      offset: z.int().describe("in bytes of UTF-8"),
      original: z.string(),
      replacement: z.string(),
      action: z.enum(["correct", "flag"]),
      kind: z.string(),
      confidence: z.number().nullable(),
      suggestions: z.array(z.string()),
    }),
  ),
});

const MOST_WORDS = 200;

export function wordRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  const { location } = store;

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
      const { prefix, owner } = await findRun(store, nameOf(request));
      const run = await runs.reviewed(prefix, await runs.decisions(owner));
      const lookUp = async (given: string): Promise<LookedUp> => {
        const { count } = await run.stored.type(folded(given));
        return { word: given, count, error: run.findingOf(folded(given)) ?? null };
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
    async (request) => {
      const { prefix } = await findRun(store, nameOf(request));
      return runs.thread.run("explain", { location, prefix, word: request.query.word });
    },
  );

  async function edit(request: RunRequest, editing: Editing, text: string): Promise<z.output<typeof edited>> {
    const { prefix, owner } = await findRun(store, nameOf(request));
    return runs.thread.run("editText", { location, prefix, decisions: await runs.decisions(owner), editing, text });
  }

  const posted = z.strictObject({ text: z.string() });
  const schema = { tags, params, querystring: versionQuery, response: { 200: edited, ...ERRORS } };
  api.post(
    `${path}/apply`,
    { schema: { ...schema, summary: "Put the safe corrections into a text", body: posted } },
    (request) => edit(request, { type: "apply" }, request.body.text),
  );
  api.post(
    `${path}/correct`,
    { schema: { ...schema, summary: "Correct a text in context", body: posted.extend(correctOptions.shape) } },
    (request) => {
      const { text, ...options } = request.body;
      return edit(request, { type: "correct", ...options }, text);
    },
  );
}
