import { z } from "zod";
import { quoted } from "../../../core/input-error.js";
import { type Bytes, streamOf } from "../../../formats/bytes.js";
import { type EditSummary, SUMMARY } from "../../../pipeline/job/edit-job.js";
import { exportOptions } from "../../../pipeline/options.js";
import { Recent } from "../../../pipeline/recent.js";
import { DIFFERENCE_FILE } from "../../../pipeline/run/difference.js";
import { EXPORT_FORMATS, exportRun } from "../../../pipeline/run/export.js";
import { FILES } from "../../../pipeline/run/run-format.js";
import { VERSION } from "../../../pipeline/version.js";
import { type Digest, getJson, hashOf, sha256Of } from "../../../storage/objects.js";
import type { StoredDecision } from "../../../workers/records/decisions.js";
import { type FoundResult, findResult, findRun } from "../../../workers/records/find-run.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { type Download, OPAQUE, sendDownload } from "../download.js";
import { ERRORS } from "../errors.js";
import { type RunOwner, reviewedQuery } from "./run-owner.js";

const fileList = z.object({ files: z.array(z.object({ name: z.string(), bytes: z.number(), sha256: z.string() })) });
export type FileList = z.output<typeof fileList>;

const exportQuery = reviewedQuery.extend({
  minConfidence: z.coerce.number().min(0).max(1).default(0),
  entries: exportOptions.shape.entries,
});

export function fileRoutes(
  api: Api,
  { backend: { store }, runs }: Context,
  { path, tags, params, nameOf }: RunOwner,
): void {
  const summaries = new Recent<EditSummary>(2);
  const summaryOf = (prefix: string): Promise<EditSummary> =>
    summaries.get(prefix, () => getJson(store, prefix + SUMMARY));
  const decisionsOn = async ({ owner }: FoundResult, reviewed: string): Promise<StoredDecision[]> =>
    reviewed === "true" ? runs.decisions(owner) : [];

  async function outputsOf(found: FoundResult, decisions: StoredDecision[]): Promise<Record<string, Digest>> {
    if (found.isText) return (await summaryOf(found.prefix)).outputs;
    if (decisions.length === 0) return (await runs.stored(found.prefix)).manifest.outputs;
    return (await (await runs.reviewed(found.prefix, decisions)).manifest()).outputs;
  }

  async function downloadOf(found: FoundResult, name: string, decisions: StoredDecision[]): Promise<Download> {
    const { prefix, isText } = found;
    const outputs = await outputsOf(found, []);
    const digest = Object.hasOwn(outputs, name) ? outputs[name] : undefined;
    const beside: string[] = isText ? [SUMMARY] : [FILES.manifest, DIFFERENCE_FILE];
    if (!digest && !(beside.includes(name) && (await store.stat(prefix + name))))
      throw new Refusal("missing", `the result has no file ${quoted(name)}. Its /files route lists them.`);
    // Users' own text may be in any encoding, and may be a web page.
    const type = name.startsWith("text/") ? OPAQUE : name === FILES.report ? "text/html; charset=utf-8" : undefined;
    if (decisions.length === 0 || name === DIFFERENCE_FILE)
      return { name, type, tag: digest?.sha256 ?? hashOf([prefix, name]), bytes: () => store.read(prefix + name) };
    async function* bytes(): Bytes {
      const run = await runs.reviewed(prefix, decisions);
      yield* name === FILES.manifest ? streamOf(`${JSON.stringify(await run.manifest(), null, 2)}\n`) : run.read(name);
    }
    return { name, type, tag: hashOf([VERSION, prefix, name, decisions]), bytes };
  }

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
      const outputs = await outputsOf(found, await decisionsOn(found, request.query.reviewed));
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
        await downloadOf(found, request.params["*"], await decisionsOn(found, request.query.reviewed)),
      );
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
      const run = await runs.reviewed(found.prefix, await decisionsOn(found, reviewed));
      // Headers go first, so a dry run finds the tag and the warnings.
      const warnings: string[] = [];
      const tag = await sha256Of(exportRun(run, options, (warning) => warnings.push(warning)));
      if (warnings.length > 0)
        reply.header("ciccl-warning", warnings.join(" ").replace(/[^ -$&-~]/gu, encodeURIComponent));
      return sendDownload(request, reply, {
        name: EXPORT_FORMATS[options.format].fileName,
        tag,
        bytes: () => exportRun(run, options, () => {}),
      });
    },
  );
}
