import { z } from "zod";
import { InputError, quoted } from "../../../core/input-error.js";
import { folded } from "../../../core/words.js";
import { streamOf } from "../../../formats/bytes.js";
import { acceptedErrors, rejectedWords } from "../../../pipeline/run/decisions.js";
import type { StoredFinding } from "../../../pipeline/run/run-format.js";
import { hashOf } from "../../../storage/objects.js";
import type { StoredDecision, Verdict } from "../../../workers/records/decisions.js";
import { findRun } from "../../../workers/records/find-run.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { sendDownload } from "../download.js";
import { ERRORS } from "../errors.js";
import { pageQuery } from "../paging.js";
import { type RunOwner, type RunRequest, versionQuery } from "./run-owner.js";
import { finding, word } from "./words.js";

const decision = z.object({
  word: z.string(),
  verdict: z.enum(["accept", "reject"]),
  correction: z.string().optional(),
  time: z.string(),
});

const queue = z.object({ items: z.array(finding), undecided: z.int(), decided: z.int() });
export type ReviewQueue = z.output<typeof queue>;

const verdictBody = z.strictObject({
  word,
  verdict: z.enum(["accept", "reject", "undo"]),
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

function verdictOf(
  { verdict, correction: typed }: z.output<typeof verdictBody>,
  typo: string,
  found?: StoredFinding,
): Verdict {
  if (verdict !== "accept") return { word: typo, verdict };
  const correction = typed === undefined ? found?.correction : folded(typed).replace(/\s+/g, " ");
  if (correction === undefined) throw new InputError(`the run has no correction for ${quoted(typo)}. Give one.`);
  if (correction.split(" ").includes(typo))
    throw new InputError(`the correction repeats ${quoted(typo)}. Reject the entry to keep the word as it is.`);
  return { word: typo, verdict, correction };
}

export function reviewRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  const decisionsOf = async (request: RunRequest): Promise<StoredDecision[]> =>
    runs.decisions((await findRun(store, nameOf(request))).owner);
  const schema = { tags, params, querystring: versionQuery };

  const querystring = versionQuery.extend({
    limit: pageQuery.shape.limit,
    offset: z.coerce.number().int().min(0).default(0),
  });
  api.get(
    `${path}/review`,
    {
      schema: {
        ...schema,
        summary: "The undecided errors, most worth a look first",
        querystring,
        response: { 200: queue, ...ERRORS },
      },
    },
    async (request) => {
      const { limit, offset } = request.query;
      const { prefix, owner } = await findRun(store, nameOf(request));
      const decided = new Set((await runs.decisions(owner)).map((each) => each.word));
      const open = [...(await runs.findings(prefix)).byTypo.values()].filter(({ typo }) => !decided.has(typo));
      return { items: open.slice(offset, offset + limit), undecided: open.length, decided: decided.size };
    },
  );

  api.post(
    `${path}/decisions`,
    {
      schema: {
        ...schema,
        summary: "Accept, retype or reject a correction, or undo a decision",
        body: verdictBody,
        response: { 201: recorded, ...ERRORS },
      },
    },
    async (request, reply) => {
      const typo = folded(request.body.word);
      const { prefix, owner } = await findRun(store, nameOf(request));
      const log = await runs.log(owner);
      const replaced = (await log.current()).find((each) => each.word === typo) ?? null;
      const found = (await runs.findings(prefix)).byTypo.get(typo);
      if (!found && !replaced)
        throw new Refusal(
          "missing",
          `the run does not list ${quoted(typo)} as an error. Name it in --keep or --known-errors instead.`,
        );
      await log.add(verdictOf(request.body, typo, found));
      return reply.code(201).send({ replaced });
    },
  );

  const listed = z.object({ decisions: z.array(decision) });
  api.get(
    `${path}/decisions`,
    { schema: { ...schema, summary: "The decisions that stand", response: { 200: listed, ...ERRORS } } },
    async (request) => ({
      decisions: await decisionsOf(request),
    }),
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
