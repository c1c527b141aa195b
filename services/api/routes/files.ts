import * as z from "zod";
import { streamOf } from "../../../formats/bytes.js";
import { EXPORT_FORMATS } from "../../../pipeline/library/export.js";
import { exportOptions } from "../../../pipeline/options.js";
import { hashOf } from "../../../storage/objects.js";
import type { StoredDecision } from "../../../workers/records/decisions.js";
import { type FoundResult, findResult, findRun } from "../../../workers/records/find-run.js";
import type { Api, Context } from "../context.js";
import { sendDownload } from "../download.js";
import { ERRORS } from "../errors.js";
import { zipped } from "../zip.js";
import { type RunOwner, reviewedQuery } from "./run-owner.js";

const fileList = z.object({ files: z.array(z.object({ name: z.string(), bytes: z.number(), sha256: z.string() })) });
export type FileList = z.output<typeof fileList>;

const exportQuery = reviewedQuery.extend({
  minConfidence: z.coerce.number().min(0).max(1).default(0),
  entries: exportOptions.shape.entries,
});

export function fileRoutes(
  api: Api,
  { backend: { store }, runs, files }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  const decisionsOn = async ({ owner }: FoundResult, reviewed: string): Promise<StoredDecision[]> =>
    reviewed === "true" ? runs.decisions(owner) : [];

  api.get(
    `${path}/files`,
    {
      schema: {
        tags,
        summary: "List the result's files",
        params,
        querystring: reviewedQuery,
        response: { 200: fileList, ...ERRORS },
      },
    },
    async (request) => {
      const found = await findResult(store, nameOf(request));
      const outputs = await files.digests(found, await decisionsOn(found, request.query.reviewed));
      return { files: Object.entries(outputs).map(([name, digest]) => ({ name, ...digest })) };
    },
  );

  const summary = "Download a file of the result, its manifest.json, or a lexicon's difference.tsv";
  api.get(
    `${path}/files/*`,
    { schema: { tags, summary, params: params.extend({ "*": z.string() }), querystring: reviewedQuery } },
    async (request, reply) => {
      const found = await findResult(store, nameOf(request));
      return sendDownload(
        request,
        reply,
        await files.download(found, request.params["*"], await decisionsOn(found, request.query.reviewed)),
      );
    },
  );

  api.get(
    `${path}/archive`,
    { schema: { tags, summary: "Download all of the result as one zip archive", params, querystring: reviewedQuery } },
    async (request, reply) => {
      const run = nameOf(request);
      const found = await findResult(store, run);
      const decisions = await decisionsOn(found, request.query.reviewed);
      const entries = await Promise.all(
        (await files.names(found)).map((name) => files.download(found, name, decisions)),
      );
      return sendDownload(request, reply, {
        name: `ciccl-${"job" in run ? run.job : run.lexicon}.zip`,
        type: "application/zip",
        tag: hashOf(entries.map(({ tag }) => tag)),
        bytes: () => zipped(entries),
      });
    },
  );

  const exportParams = params.extend({ format: exportOptions.shape.format });
  api.get(
    `${path}/exports/:format`,
    {
      schema: {
        tags,
        summary: "Download an export; a Ciccl-Warning header says what it left out",
        params: exportParams,
        querystring: exportQuery,
      },
    },
    async (request, reply) => {
      const { minConfidence, entries, reviewed } = request.query;
      const options = exportOptions.parse({ format: request.params.format, minConfidence, entries });
      const found = await findRun(store, nameOf(request));
      const { chunks, tag, warnings } = await runs.exported(found.prefix, await decisionsOn(found, reviewed), options);
      if (warnings.length > 0)
        reply.header("ciccl-warning", warnings.join(" ").replace(/[^ -$&-~]/gu, encodeURIComponent));
      return sendDownload(request, reply, {
        name: EXPORT_FORMATS[options.format].fileName,
        tag,
        bytes: () => streamOf(...chunks),
      });
    },
  );
}
