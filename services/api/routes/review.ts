import * as z from "zod";
import { ERROR_KINDS } from "../../../core/judge/judge.js";
import { groupDecisions } from "../../../pipeline/review/decide.js";
import { groupsOf, matching } from "../../../pipeline/review/review-list.js";
import { findRun } from "../../../workers/records/find-run.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { ERRORS } from "../errors.js";
import { pageQuery } from "../paging.js";
import { type RunOwner, versionQuery } from "./run-owner.js";
import { finding, verdict, word } from "./words.js";

const confusion = z.object({ written: z.string(), meant: z.string() });
const share = z.coerce.number().min(0).max(1).optional();

const filter = z.strictObject({
  kind: z.enum(ERROR_KINDS).optional(),
  written: word.optional().describe("the letters that stand in the typo, such as li"),
  meant: word.optional().describe("the letters that they stand for, such as h"),
  minCount: z.coerce.number().min(0).optional(),
  maxCount: z.coerce.number().min(0).optional(),
  minConfidence: share,
  maxConfidence: share,
});

const queue = z.object({
  items: z.array(
    finding.extend({
      confusion: confusion.nullable(),
      common: z.boolean().describe("the typo may be a common word too, which accepting it would change everywhere"),
    }),
  ),
  undecided: z.int(),
  decided: z.int(),
  matching: z.int().describe("the undecided errors that pass the filter"),
  kinds: z.array(z.object({ kind: z.enum(ERROR_KINDS), errors: z.int() })),
  confusions: z.array(confusion.extend({ errors: z.int() })),
});
export type ReviewQueue = z.output<typeof queue>;

const groupBody = z.strictObject({ filter: filter.describe("as for /review"), verdict });
const decidedGroup = z.object({
  group: z.string().describe("the id to undo it by"),
  decided: z.int(),
  leftToContext: z.int().describe("of an accepted group, the common words, which get the verdict context"),
});
export type DecidedGroup = z.output<typeof decidedGroup>;

export function reviewRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  const schema = { tags, params, querystring: versionQuery };

  const querystring = versionQuery.extend({
    ...filter.shape,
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
      const { limit, offset, ...wanted } = request.query;
      const { prefix, owner } = await findRun(store, nameOf(request));
      const decisions = await runs.decisions(owner);
      const open = (await runs.reviewList(prefix)).undecided(decisions);
      const items = matching(open, wanted);
      const counts = { undecided: open.length, decided: decisions.length, matching: items.length };
      return { items: items.slice(offset, offset + limit), ...counts, ...groupsOf(open, wanted) };
    },
  );

  api.post(
    `${path}/decisions/groups`,
    {
      schema: {
        ...schema,
        summary: "Decide on all undecided errors that pass a filter",
        body: groupBody,
        response: { 201: decidedGroup, ...ERRORS },
      },
    },
    async (request, reply) => {
      const { prefix, owner } = await findRun(store, nameOf(request));
      const log = await runs.log(owner);
      const items = matching((await runs.reviewList(prefix)).undecided(await log.current()), request.body.filter);
      if (items.length === 0) throw new Refusal("conflict", "no undecided error passes that filter. Widen it.");
      const decisions = groupDecisions(items, request.body.verdict);
      const leftToContext = decisions.filter((each) => each.verdict !== request.body.verdict).length;
      return reply.code(201).send({ group: await log.addGroup(decisions), decided: decisions.length, leftToContext });
    },
  );

  api.delete(
    `${path}/decisions/groups/:group`,
    { schema: { ...schema, summary: "Undo a group's decisions", params: params.extend({ group: z.string() }) } },
    async (request, reply) => {
      const { group } = request.params;
      const log = await runs.log((await findRun(store, nameOf(request))).owner);
      if (!(await log.current()).some((decision) => decision.group === group))
        throw new Refusal("missing", "no decision of that group stands. /decisions lists those that do.");
      await log.withdraw(group);
      return reply.code(204).send();
    },
  );
}
