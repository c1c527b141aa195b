import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { inOrder } from "../../../pipeline/in-order.js";
import { cancelJob, deleteJob, retryJob, submitJob } from "../../../workers/job-control.js";
import { jobId, jobRequest } from "../../../workers/records/job-requests.js";
import { hasEnded, type JobStatus, jobStatus, statusOf } from "../../../workers/records/job-status.js";
import type { Api, Context } from "../context.js";
import { damagedRecords, ERRORS, noteDamageIn, withDamage } from "../errors.js";
import { pageQuery } from "../paging.js";

const tags = ["jobs"];
const params = z.object({ id: jobId });
const response = { 200: jobStatus, ...ERRORS };

const EVENT_POLL_MS = 300;
/** Proxies close a stream that stays silent. */
const HEARTBEAT_MS = 15_000;

export function jobRoutes(api: Api, { backend, closing }: Context): void {
  const { store, jobs } = backend;
  async function findStatus(id: string): Promise<JobStatus | undefined> {
    const record = await jobs.find(id);
    return record && statusOf(store, record);
  }

  async function* events(id: string, isWanted: () => boolean): AsyncGenerator<string> {
    for (let sent = "", sentAt = 0; isWanted(); await sleep(EVENT_POLL_MS)) {
      const status = await findStatus(id);
      if (!status) return;
      const data = JSON.stringify(status);
      if (data === sent && Date.now() < sentAt + HEARTBEAT_MS) continue;
      yield data === sent ? ":\n\n" : `data: ${data}\n\n`;
      if (hasEnded(status)) return;
      [sent, sentAt] = [data, Date.now()];
    }
  }

  const headers = z.looseObject({ "idempotency-key": z.string().min(1).max(500).optional() });
  api.post(
    "/jobs",
    {
      schema: {
        tags,
        summary: "Submit a job; a repeated idempotency key gives the first job, with 200",
        body: jobRequest,
        headers,
        response: { ...response, 202: jobStatus },
      },
    },
    async (request, reply) => {
      const { record, created } = await submitJob(backend, request.body, request.headers["idempotency-key"]);
      reply.code(created ? 202 : 200).header("location", `/v1/jobs/${record.id}`);
      return statusOf(store, record);
    },
  );

  const listed = z.object({ jobs: z.array(jobStatus), next: z.string().nullable(), damaged: damagedRecords });
  const querystring = pageQuery.extend({ state: jobStatus.shape.state.optional() });
  api.get(
    "/jobs",
    { schema: { tags, summary: "List the jobs, newest first", querystring, response: { 200: listed, ...ERRORS } } },
    async ({ query }) => {
      const { after, limit, state } = query;
      const ids = (await jobs.ids()).filter((id) => after === undefined || id < after);
      const page: JobStatus[] = [];
      const damaged: string[] = [];
      for await (const status of inOrder(ids, 8, (id) => findStatus(id).catch(noteDamageIn(damaged)))) {
        if (!status || (state && status.state !== state)) continue;
        if (page.length === limit) return withDamage({ jobs: page, next: page[limit - 1].id }, damaged);
        page.push(status);
      }
      return withDamage({ jobs: page, next: null }, damaged);
    },
  );

  api.get(
    "/jobs/:id",
    { schema: { tags, summary: "A job's state, with its progress by stage", params, response } },
    async (request) => statusOf(store, await jobs.get(request.params.id)),
  );

  api.get(
    "/jobs/:id/events",
    { schema: { tags, summary: "Server-sent events: the job's status at each change, until it ends", params } },
    async (request, reply) => {
      const { id } = await jobs.get(request.params.id);
      reply.type("text/event-stream").header("x-accel-buffering", "no");
      return reply.send(Readable.from(events(id, () => !closing.aborted && !request.socket.destroyed)));
    },
  );

  api.post("/jobs/:id/cancel", { schema: { tags, summary: "Cancel a job", params, response } }, async (request) =>
    statusOf(store, await cancelJob(backend, request.params.id)),
  );

  api.post(
    "/jobs/:id/retry",
    { schema: { tags, summary: "Run a failed or cancelled job again", params, response } },
    async (request) => statusOf(store, await retryJob(backend, request.params.id)),
  );

  api.delete(
    "/jobs/:id",
    { schema: { tags, summary: "Delete a job, with its result, its decisions and its uploads", params } },
    async (request, reply) => {
      await deleteJob(backend, request.params.id);
      return reply.code(204).send();
    },
  );
}
