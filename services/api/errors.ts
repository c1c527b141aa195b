import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { hasZodFastifySchemaValidationErrors } from "fastify-type-provider-zod";
import * as z from "zod";
import { codeOf, isInputError } from "../../core/input-error.js";
import { describeFailure } from "../../pipeline/failure.js";
import { isDamage } from "../../workers/records/damage.js";
import { RedisDownError } from "../../workers/redis-link.js";
import { Refusal } from "../../workers/refusal.js";

export const JSON_LIMIT_MB = 1;

export const errorBody = z.object({ error: z.string().describe("what went wrong, and what to do about it") });
/** For the response schemas of a route. */
export const ERRORS = { "4xx": errorBody, "5xx": errorBody };

/** For a list: what it had to leave out. */
export const damagedRecords = z.array(z.string()).optional().describe("why each damaged record was left out");

/** For a `catch` in a list: notes a damaged record, and goes on without it. */
export const noteDamageIn =
  (damaged: string[]) =>
  (error: unknown): undefined => {
    if (!isDamage(error)) throw error;
    damaged.push(error.message);
  };

/** An answer has the field only when something is damaged. */
export const withDamage = <List extends object>(list: List, damaged: string[]): List & { damaged?: string[] } =>
  damaged.length > 0 ? { ...list, damaged } : list;

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

const REFUSALS = { missing: 404, conflict: 409 };

function answerTo(error: FastifyError): [number, string] {
  if (hasZodFastifySchemaValidationErrors(error)) {
    const [{ instancePath, message }] = error.validation;
    return [400, `${instancePath.slice(1).replaceAll("/", ".") || error.validationContext}: ${message}.`];
  }
  if (error instanceof Refusal) return [REFUSALS[error.kind], error.message];
  if (isDamage(error as unknown)) return [REFUSALS.conflict, error.message];
  // An S3Error goes by name, since it may have crossed threads.
  if (error instanceof RedisDownError || error.name === "S3Error") return [503, error.message];
  if (error.code === "FST_ERR_CTP_BODY_TOO_LARGE")
    return [413, `a JSON body may hold ${JSON_LIMIT_MB} MB. Upload larger texts to /v1/inputs, and submit a job.`];
  if (error.statusCode && error.statusCode < 500) return [error.statusCode, error.message];
  if (codeOf(error) === "ENOSPC" || codeOf(error) === "EDQUOT")
    return [507, "the server's disk is full. Delete old jobs or inputs."];
  return isInputError(error as unknown) ? [400, error.message] : [500, `the server failed: ${describeFailure(error)}`];
}

export function sendError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const [status, message] = answerTo(error);
  if (status === 500 && !request.raw.socket.destroyed) request.log.error({ err: error }, "request failed");
  if (error.name === "S3Error") request.log.error({ error: message }, "the store failed");
  if (status === 503) reply.header("retry-after", 2);
  // A download may have set these before it failed.
  for (const header of ["content-encoding", "content-disposition", "content-length", "etag"])
    reply.removeHeader(header).raw.removeHeader(header);
  reply.code(status).type("application/json").send({ error: message });
}
