import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { Backend } from "../../workers/backend.js";
import type { OpenRuns } from "./open-runs.js";
import type { ResultFiles } from "./result-files.js";

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export interface ApiSettings {
  token?: string;
  /** The names that a request may call the server by; without the list, any. */
  hosts?: string[];
  maxUploadMb: number;
  /** Requests a minute from one address. */
  rateLimit: number;
}

export interface Context {
  backend: Backend;
  settings: ApiSettings;
  runs: OpenRuns;
  files: ResultFiles;
  /** Fires when the server stops, to end the streams that have no end of their own. */
  closing: AbortSignal;
}
