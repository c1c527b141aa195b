import * as z from "zod";
import { quoted } from "../../../core/input-error.js";
import { folded, foldedInFormat1 } from "../../../core/words.js";
import { streamOf } from "../../../formats/bytes.js";
import { acceptance } from "../../../pipeline/review/decide.js";
import { acceptedErrors, rejectedWords } from "../../../pipeline/run/decisions.js";
import { hashOf } from "../../../storage/objects.js";
import type { StoredDecision } from "../../../workers/records/decisions.js";
import { findRun } from "../../../workers/records/find-run.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { sendDownload } from "../download.js";
import { ERRORS } from "../errors.js";
import { type RunOwner, type RunRequest, versionQuery } from "./run-owner.js";
import { verdict, word } from "./words.js";

const decision = z.object({
  word: z.string(),
  verdict,
  correction: z.string().optional(),
  time: z.string(),
  group: z.string().optional().describe("the group that it was decided in"),
});
export type ListedDecision = z.output<typeof decision>;

const verdictBody = z.strictObject({
  word,
  verdict: z.enum([...verdict.options, "undo"]),
  correction: word
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, "expected no control characters")
    .optional()
    .describe("with accept (default: the run's own)"),
});

const recorded = z.object({ replaced: decision.nullable().describe("the decision that stood on this word before") });
export type Recorded = z.output<typeof recorded>;

const LISTS = {
  "keep.txt": (decisions: StoredDecision[]): string[] => rejectedWords(decisions),
  "known-errors.tsv": (decisions: StoredDecision[]): string[] => [
    "typo\tcorrection",
    ...acceptedErrors(decisions).map(({ typo, correction }) => `${typo}\t${correction}`),
  ],
};

export function decisionRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  const decisionsOf = async (request: RunRequest): Promise<StoredDecision[]> =>
    runs.decisions((await findRun(store, nameOf(request))).owner);
  const schema = { tags, params, querystring: versionQuery };

  api.post(
    `${path}/decisions`,
    {
      schema: {
        ...schema,
        summary: "Accept, retype or reject a correction, leave it to context, or undo a decision",
        body: verdictBody,
        response: { 201: recorded, ...ERRORS },
      },
    },
    async (request, reply) => {
      const { verdict, correction } = request.body;
      const { prefix, owner } = await findRun(store, nameOf(request));
      const log = await runs.log(owner);
      const [list, current] = [await runs.reviewList(prefix), await log.current()];
      // A run of format 1 lists some words under another key.
      const formerKey = foldedInFormat1(request.body.word);
      const isListed = list.find(formerKey) || current.some((each) => each.word === formerKey);
      const typo = isListed ? formerKey : folded(request.body.word);
      const replaced = current.find((each) => each.word === typo) ?? null;
      const item = list.find(typo);
      if (!item && !replaced)
        throw new Refusal(
          "missing",
          `the run does not list ${quoted(typo)} as an error. Name it in --keep or --known-errors instead.`,
        );
      await log.add(verdict === "accept" ? acceptance(typo, item, correction) : { word: typo, verdict });
      return reply.code(201).send({ replaced });
    },
  );

  const listed = z.object({ decisions: z.array(decision) });
  api.get(
    `${path}/decisions`,
    { schema: { ...schema, summary: "The decisions that stand", response: { 200: listed, ...ERRORS } } },
    async (request) => ({ decisions: await decisionsOf(request) }),
  );

  for (const [name, linesOf] of Object.entries(LISTS)) {
    api.get(
      `${path}/decisions/${name}`,
      { schema: { ...schema, summary: `The decisions as a file for --${name.split(".")[0]}` } },
      async (request, reply) => {
        const text = linesOf(await decisionsOf(request))
          .map((line) => `${line}\n`)
          .join("");
        return sendDownload(request, reply, { name, tag: hashOf(text), bytes: () => streamOf(text) });
      },
    );
  }
}
