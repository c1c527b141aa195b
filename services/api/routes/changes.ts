import * as z from "zod";
import { quoted } from "../../../core/input-error.js";
import { compareWords } from "../../../core/words.js";
import { allInOrder } from "../../../pipeline/in-order.js";
import { countChanges, type EditedFile } from "../../../pipeline/text/marked-file.js";
import { findResult } from "../../../workers/records/find-run.js";
import { jobId } from "../../../workers/records/job-requests.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { ERRORS } from "../errors.js";
import { pageQuery } from "../paging.js";
import { change } from "./words.js";

const tags = ["jobs"];
const params = z.object({ id: jobId });

const changedFiles = z.object({
  files: z.array(
    z.object({
      name: z.string(),
      changes: z.int().describe("corrections and flags"),
      log: z.string().describe("its name below /files"),
      text: z.string().optional().describe("likewise; a check writes none"),
    }),
  ),
  changed: z.int(),
  total: z.int(),
  next: z.string().nullable(),
});
export type ChangedFiles = z.output<typeof changedFiles>;

const marked = change.pick({
  original: true,
  replacement: true,
  action: true,
  kind: true,
  confidence: true,
  suggestions: true,
  reason: true,
});
const markedFile = z.object({
  passages: z.array(z.object({ line: z.int(), parts: z.array(z.union([z.string(), marked])) })),
  next: z.string().nullable(),
});

type Listed = EditedFile & { name: string; isChanged: boolean };

export function changeRoutes(api: Api, { backend: { store, jobs }, runs, files: results }: Context): void {
  async function editedFiles(job: string): Promise<{ prefix: string; files: Listed[] }> {
    const found = await findResult(store, { job });
    if (!found.isText) throw new Refusal("conflict", "that job changed no text. Name an apply or a correct job.");
    const outputs = await results.published(found);
    const files = Object.entries(outputs).flatMap(([log, { bytes }]): Listed[] => {
      const [, name] = /^changes\/(.*)\.jsonl$/s.exec(log) ?? [];
      return name ? [{ name, log, text: outputs[`text/${name}`] && `text/${name}`, isChanged: bytes > 0 }] : [];
    });
    return { prefix: found.prefix, files };
  }

  api.get(
    "/jobs/:id/changes",
    {
      schema: {
        tags,
        summary: "List the files that an apply or correct job changed or flagged",
        params,
        querystring: pageQuery,
        response: { 200: changedFiles, ...ERRORS },
      },
    },
    async (request) => {
      const { after = "", limit } = request.query;
      const { prefix, files } = await editedFiles(request.params.id);
      const changed = files.filter(({ isChanged }) => isChanged).sort((a, b) => compareWords(a.name, b.name));
      const rest = changed.filter(({ name }) => compareWords(name, after) > 0);
      return {
        files: await allInOrder(rest.slice(0, limit), 8, async (file) => ({
          ...file,
          changes: await countChanges(store, prefix + file.log),
        })),
        changed: changed.length,
        total: files.length,
        next: rest.length > limit ? rest[limit - 1].name : null,
      };
    },
  );

  api.get(
    "/jobs/:id/changes/*",
    {
      schema: {
        tags,
        summary: "A file's changes, in the prose around them",
        params: params.extend({ "*": z.string() }),
        querystring: z.object({ after: z.coerce.number().int().min(0).default(0) }),
        response: { 200: markedFile, ...ERRORS },
      },
    },
    async (request) => {
      const { id, "*": name } = request.params;
      const { prefix, files } = await editedFiles(id);
      const found = files.find((each) => each.name === name);
      if (!found)
        throw new Refusal("missing", `the job edited no file ${quoted(name)}. Its /changes route lists them.`);
      const { request: submitted } = await jobs.get(id);
      return runs.thread.run("markChanges", {
        location: store.location,
        file: { log: prefix + found.log, text: found.text && prefix + found.text },
        reading: "options" in submitted ? submitted.options : {},
        after: request.query.after,
      });
    },
  );
}
