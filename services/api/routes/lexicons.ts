import * as z from "zod";
import { jobStatus, statusOf } from "../../../workers/records/job-status.js";
import { lexiconName, lexiconNames, StoredLexicon, versionRecord } from "../../../workers/records/lexicons.js";
import {
  createLexicon,
  deleteLexicon,
  lexiconChanges,
  lexiconStatus,
  lexiconStatusOf,
  rollBack,
  updateLexicon,
} from "../../scheduler/lexicon-control.js";
import { rebuild } from "../../scheduler/rebuilds.js";
import type { Api, Context } from "../context.js";
import { damagedRecords, ERRORS, noteDamageIn, withDamage } from "../errors.js";
import { pageQuery } from "../paging.js";

const tags = ["lexicons"];
const params = z.object({ name: lexiconName });
const response = { 200: lexiconStatus, ...ERRORS };

const rebuilt = z.object({
  status: z
    .enum(["started", "running", "unchanged"])
    .describe("running: another rebuild is under way, and `job` is that one"),
  job: jobStatus.optional(),
});
export type Rebuilt = z.output<typeof rebuilt>;

export function lexiconRoutes(api: Api, { backend }: Context): void {
  const { store } = backend;

  const body = lexiconChanges.extend(params.shape);
  api.post(
    "/lexicons",
    {
      schema: {
        tags,
        summary: "Define a lexicon; by default it is rebuilt at 03:00 UTC",
        body,
        response: { 201: lexiconStatus, ...ERRORS },
      },
    },
    async (request, reply) => {
      const { name, ...settings } = request.body;
      await createLexicon(backend, name, settings);
      return reply.code(201).send(await lexiconStatusOf(backend, name));
    },
  );

  const listed = z.object({ lexicons: z.array(lexiconStatus), damaged: damagedRecords });
  api.get(
    "/lexicons",
    { schema: { tags, summary: "List the lexicons", response: { 200: listed, ...ERRORS } } },
    async () => {
      const damaged: string[] = [];
      const statuses = (await lexiconNames(store)).map(async (name) =>
        (await new StoredLexicon(store, name).exists())
          ? ((await lexiconStatusOf(backend, name).catch(noteDamageIn(damaged))) ?? [])
          : [],
      );
      return withDamage({ lexicons: (await Promise.all(statuses)).flat() }, damaged);
    },
  );

  api.get(
    "/lexicons/:name",
    { schema: { tags, summary: "A lexicon's settings, latest version and last rebuild", params, response } },
    (request) => lexiconStatusOf(backend, request.params.name),
  );

  api.patch(
    "/lexicons/:name",
    {
      schema: {
        tags,
        summary: "Change the settings that are given, or pause the schedule",
        params,
        body: lexiconChanges,
        response,
      },
    },
    async (request) => {
      await updateLexicon(backend, request.params.name, request.body);
      return lexiconStatusOf(backend, request.params.name);
    },
  );

  api.delete(
    "/lexicons/:name",
    { schema: { tags, summary: "Delete a lexicon with its versions and decisions; its sources stay", params } },
    async (request, reply) => {
      await deleteLexicon(backend, request.params.name);
      return reply.code(204).send();
    },
  );

  const forcing = z.strictObject({ force: z.boolean().optional().describe("even if nothing has changed") }).nullish();
  api.post(
    "/lexicons/:name/rebuild",
    {
      schema: {
        tags,
        summary: "Rebuild now",
        params,
        body: forcing,
        response: { 200: rebuilt, 202: rebuilt, ...ERRORS },
      },
    },
    async (request, reply) => {
      const result = await rebuild(backend, request.params.name, request.body?.force);
      reply.code(result.status === "started" ? 202 : 200);
      return { status: result.status, job: "record" in result ? await statusOf(store, result.record) : undefined };
    },
  );

  const target = z
    .strictObject({ version: z.int().min(1).optional().describe("default: the one before the latest") })
    .nullish();
  api.post(
    "/lexicons/:name/rollback",
    { schema: { tags, summary: "Make another version the latest", params, body: target, response } },
    async (request) => {
      await rollBack(backend, request.params.name, request.body?.version);
      return lexiconStatusOf(backend, request.params.name);
    },
  );

  const versions = z.object({ versions: z.array(versionRecord), next: z.string().nullable(), damaged: damagedRecords });
  api.get(
    "/lexicons/:name/versions",
    {
      schema: {
        tags,
        summary: "List the versions, newest first",
        params,
        querystring: pageQuery,
        response: { 200: versions, ...ERRORS },
      },
    },
    async (request) => {
      const { after, limit } = request.query;
      const lexicon = new StoredLexicon(store, request.params.name);
      await lexicon.get();
      const numbers = (await lexicon.versionNumbers()).filter(
        (number) => after === undefined || number < Number(after),
      );
      const damaged: string[] = [];
      const page = await Promise.all(
        numbers
          .slice(0, limit)
          .map(async (number) => (await lexicon.findVersion(number).catch(noteDamageIn(damaged))) ?? []),
      );
      const next = numbers.length > limit ? String(numbers[limit - 1]) : null;
      return withDamage({ versions: page.flat(), next }, damaged);
    },
  );
}
