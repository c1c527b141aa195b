import rateLimit from "@fastify/rate-limit";
import swagger from "@fastify/swagger";
import { type FastifyBaseLogger, fastify, LogController } from "fastify";
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import { VERSION } from "../../pipeline/version.js";
import type { Backend } from "../../workers/backend.js";
import { pageRoutes } from "../web/page-routes.js";
import { checkHostAndOrigin, checkToken } from "./access.js";
import type { Api, ApiSettings, Context } from "./context.js";
import { HttpError, JSON_LIMIT_MB, sendError } from "./errors.js";
import { collectMetrics } from "./metrics.js";
import { OpenRuns } from "./open-runs.js";
import { ResultFiles } from "./result-files.js";
import { changeRoutes } from "./routes/changes.js";
import { decisionRoutes } from "./routes/decisions.js";
import { fileRoutes } from "./routes/files.js";
import { inputRoutes } from "./routes/inputs.js";
import { jobRoutes } from "./routes/jobs.js";
import { lexiconRoutes } from "./routes/lexicons.js";
import { healthRoutes, operationRoutes } from "./routes/operations.js";
import { reviewRoutes } from "./routes/review.js";
import { RUN_OWNERS } from "./routes/run-owner.js";
import { sourceRoutes } from "./routes/sources.js";
import { summaryRoutes } from "./routes/summary.js";
import { wordRoutes } from "./routes/words.js";

const HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
};

function guardAndLog(api: Api, { settings }: Context): void {
  api.addHook("onRequest", async (request, reply) => {
    reply.headers(HEADERS);
    checkHostAndOrigin(request, settings.hosts);
  });
  api.addHook("onResponse", async ({ method, routeOptions, params, log }, { statusCode: status, elapsedTime }) => {
    // Reads are mostly polling. Queries hold users' words, so they stay out of the log.
    const level = method === "GET" && status < 400 ? "debug" : "info";
    log[level]({ method, route: routeOptions.url, params, status, ms: Math.round(elapsedTime) }, "request");
  });
  api.setErrorHandler(sendError);
  api.setNotFoundHandler((_request, reply) =>
    reply.code(404).send({ error: "there is no such route. /v1/openapi.json lists them." }),
  );
}

async function dataRoutes(api: Api, context: Context): Promise<void> {
  await api.register(async (inputs: Api) => inputRoutes(inputs, context));
  jobRoutes(api, context);
  changeRoutes(api, context);
  lexiconRoutes(api, context);
  sourceRoutes(api, context);
  for (const owner of RUN_OWNERS)
    for (const routes of [summaryRoutes, fileRoutes, wordRoutes, reviewRoutes, decisionRoutes])
      routes(api, context, owner);
}

export async function createApi(backend: Backend, settings: ApiSettings): Promise<Api> {
  const loggerInstance: FastifyBaseLogger = backend.log;
  const api: Api = fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: JSON_LIMIT_MB * 1e6,
    forceCloseConnections: true,
    frameworkErrors: sendError,
  });
  const closing = new AbortController();
  const runs = new OpenRuns(backend.store);
  const context = { backend, settings, runs, files: new ResultFiles(backend.store, runs), closing: closing.signal };
  api.addHook("preClose", async () => closing.abort());
  api.addHook("onClose", () => context.runs.close());
  api.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  guardAndLog(api, context);
  const metrics = collectMetrics(api, context);

  await api.register(swagger, {
    transform: jsonSchemaTransform,
    openapi: {
      openapi: "3.1.0",
      info: { title: "CICCL", version: VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
  });
  await api.register(rateLimit, {
    global: false,
    max: settings.rateLimit,
    timeWindow: 60_000,
    errorResponseBuilder: (_request, { max, after }) =>
      new HttpError(429, `this address may send ${max} requests a minute. Try again in ${after}.`),
  });

  healthRoutes(api, context);
  pageRoutes(api);
  api.get("/v1/openapi.json", { schema: { hide: true } }, () => api.swagger());
  await api.register(async (guarded: Api) => {
    // The limit comes first, so that it slows the guessing of tokens too.
    guarded.addHook("onRequest", guarded.rateLimit());
    const { token } = settings;
    if (token) guarded.addHook("onRequest", async (request) => checkToken(request, token));
    operationRoutes(guarded, context, metrics);
    await guarded.register((v1: Api) => dataRoutes(v1, context), { prefix: "/v1" });
  });
  return api;
}
