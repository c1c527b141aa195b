import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { z } from "zod";
import { describeFailure } from "../../../pipeline/failure.js";
import { VERSION } from "../../../pipeline/version.js";
import type { Backend } from "../../../workers/backend.js";
import { readingCookie } from "../access.js";
import type { Api, Context } from "../context.js";
import { ERRORS, errorBody, JSON_LIMIT_MB } from "../errors.js";

const tags = ["operations"];
const healthy = z.object({ status: z.literal("ok") });

const serverStatus = z.object({
  version: z.string(),
  workers: z.int().nullable().describe("null if Redis does not say"),
  limits: z.object({ uploadMb: z.number(), jsonMb: z.number(), requestsPerMinute: z.number() }),
});
export type ServerStatus = z.output<typeof serverStatus>;

function countWorkers(backend: Backend): Promise<number | null> {
  return backend
    .ping()
    .then(() => backend.queues.tasks.getWorkersCount())
    .catch(() => null);
}

/** These need no token, and tell nothing of the data. */
export function healthRoutes(api: Api, { backend }: Context): void {
  const schema = { tags, security: [], response: { 200: healthy, 503: errorBody } };
  api.get("/healthz", { schema: { ...schema, summary: "The process is up" } }, () => ({ status: "ok" as const }));
  api.get("/readyz", { schema: { ...schema, summary: "Redis and the store both answer" } }, async (request, reply) => {
    await backend.ping();
    try {
      await backend.store.folders("active/");
    } catch (error) {
      request.log.error({ error: describeFailure(error) }, "the store does not answer");
      return reply.code(503).send({ error: "the store does not answer. The server's log says why." });
    }
    return { status: "ok" as const };
  });
}

/** Starts to time every route of `api`, and returns what renders the metrics. */
export function collectMetrics(api: Api, { backend }: Context): Registry {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: "ciccl_http_request_seconds",
    help: "Time to answer a request",
    labelNames: ["method", "route", "status"],
    registers,
  });
  api.addHook("onResponse", async ({ method, routeOptions }, reply) =>
    requests.observe(
      { method, route: routeOptions.url ?? "unknown", status: reply.statusCode },
      reply.elapsedTime / 1000,
    ),
  );

  function gauge(name: string, help: string, measure: () => Promise<number | null>): void {
    const metric: Gauge = new Gauge({
      name,
      help,
      registers,
      collect: async () => metric.set((await measure().catch(() => null)) ?? Number.NaN),
    });
  }
  const tasks = (...states: Parameters<Backend["queues"]["tasks"]["getJobCountByTypes"]>): Promise<number> =>
    backend.ping().then(() => backend.queues.tasks.getJobCountByTypes(...states));
  gauge("ciccl_redis_up", "Whether Redis answers", () =>
    backend.ping().then(
      () => 1,
      () => 0,
    ),
  );
  gauge("ciccl_workers", "Workers that are connected", () => countWorkers(backend));
  gauge("ciccl_jobs_unfinished", "Jobs that are queued or running", () => backend.jobs.countActive());
  gauge("ciccl_tasks_waiting", "Tasks that wait for a worker", () => tasks("wait", "prioritized"));
  gauge("ciccl_tasks_running", "Tasks that a worker holds", () => tasks("active"));
  gauge("ciccl_tasks_retrying", "Tasks that failed and wait for their next try", () => tasks("delayed"));
  return registry;
}

export function operationRoutes(api: Api, { backend, settings }: Context, metrics: Registry): void {
  api.get("/metrics", { schema: { tags, summary: "Metrics for Prometheus" } }, async (_request, reply) =>
    reply.type(metrics.contentType).send(await metrics.metrics()),
  );
  api.get(
    "/v1/server",
    {
      schema: {
        tags,
        summary: "The release, the number of workers and the limits",
        response: { 200: serverStatus, ...ERRORS },
      },
    },
    async () => ({
      version: VERSION,
      workers: await countWorkers(backend),
      limits: { uploadMb: settings.maxUploadMb, jsonMb: JSON_LIMIT_MB, requestsPerMinute: settings.rateLimit },
    }),
  );
  // For the web page alone, and so no part of the documented API.
  const schema = { hide: true };
  api.post("/v1/session", { schema }, (_request, reply) =>
    reply.header("set-cookie", readingCookie(settings.token)).code(204).send(),
  );
  api.delete("/v1/session", { schema }, (_request, reply) =>
    reply.header("set-cookie", readingCookie(undefined)).code(204).send(),
  );
}
