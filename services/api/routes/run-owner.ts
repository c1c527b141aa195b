import * as z from "zod";
import { jobId, type RunName } from "../../../workers/records/job-requests.js";
import { lexiconName } from "../../../workers/records/lexicons.js";

export interface RunRequest {
  params: Record<string, string>;
  query: { version?: number };
}

/** Jobs and lexicons both hold runs, and have the same routes to them. */
export interface RunOwner {
  path: string;
  tags: string[];
  params: z.ZodObject<Record<string, z.ZodString>>;
  nameOf: (request: RunRequest) => RunName;
}

export const versionQuery = z.object({
  version: z.coerce.number().int().min(1).optional().describe("of a lexicon (default: the latest)"),
});

export const reviewedQuery = versionQuery.extend({
  reviewed: z
    .enum(["true", "false"])
    .default("true")
    .describe("false gives the run as it was published, without later decisions"),
});

export const RUN_OWNERS: RunOwner[] = [
  { path: "/jobs/:id", tags: ["jobs"], params: z.object({ id: jobId }), nameOf: ({ params }) => ({ job: params.id }) },
  {
    path: "/lexicons/:name",
    tags: ["lexicons"],
    params: z.object({ name: lexiconName }),
    nameOf: ({ params, query }) => ({ lexicon: params.name, version: query.version }),
  },
];
