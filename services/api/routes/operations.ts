import type { Registry } from "prom-client";
import * as z from "zod";
import { describeFailure } from "../../../pipeline/failure.js";
import { VERSION } from "../../../pipeline/version.js";
import { readingCookie } from "../access.js";
import type { Api, Context } from "../context.js";
import { ERRORS, errorBody, JSON_LIMIT_MB } from "../errors.js";
import { inTime } from "../in-time.js";
import { countWorkers } from "../metrics.js";

const tags = ["operations"];
const healthy = z.object({ status: z.literal("ok") });

const serverStatus = z.object({
  version: z.string(),
  workers: z.int().nullable().describe("null if Redis does not say"),
  limits: z.object({ uploadMb: z.number(), jsonMb: z.number(), requestsPerMinute: z.number() }),
});
export type ServerStatus = z.output<typeof serverStatus>;

/** These need no token, and tell nothing of the data. */
export function healthRoutes(api: Api, { backend }: Context): void {
  const schema = { tags, security: [], response: { 200: healthy, 503: errorBody } };
  api.get("/healthz", { schema: { ...schema, summary: "The process is up" } }, () => ({ status: "ok" as const }));
  api.get(
    "/readyz",
    { schema: { ...schema, summary: "Redis takes writes, and the store answers" } },
    async (request, reply) => {
      await backend.ping();
      try {
        await inTime(backend.pingStore());
      } catch (error) {
        request.log.error({ error: describeFailure(error) }, "the store does not answer");
        return reply.code(503).send({ error: "the store does not answer. The server's log says why." });
      }
      return { status: "ok" as const };
    },
  );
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
