import { finished, Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { abandon, type Bytes, peek } from "../../formats/bytes.js";
import { compressionNamed, packed } from "../../formats/containers/compression.js";

export interface Download {
  name: string;
  /** Changes whenever the bytes do. */
  tag: string;
  bytes: () => Bytes;
  type?: string;
}

const TYPES = new Map([
  ["json", "application/json"],
  ["jsonl", "application/x-ndjson"],
  ["tsv", "text/tab-separated-values"],
  ["csv", "text/csv"],
  ["txt", "text/plain"],
]);

export const OPAQUE = "application/octet-stream";

function typeOf(name: string): string {
  const type = TYPES.get(name.slice(name.lastIndexOf(".") + 1));
  return type ? `${type}; charset=utf-8` : OPAQUE;
}

function attachment(name: string): string {
  const fileName = name.slice(name.lastIndexOf("/") + 1);
  const encoded = encodeURIComponent(fileName).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${fileName.replace(/[^\w.-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}

const acceptsGzip = ({ headers }: FastifyRequest): boolean =>
  /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(headers["accept-encoding"] ?? "");

/** Streams the bytes, unless the client has them already. Only the report is shown in place; all else is saved. */
export async function sendDownload(
  request: FastifyRequest,
  reply: FastifyReply,
  { name, tag, bytes, type = typeOf(name) }: Download,
): Promise<FastifyReply> {
  const gzip = acceptsGzip(request) && !compressionNamed(name);
  reply.headers({
    etag: `"${tag}${gzip ? "-gzip" : ""}"`,
    vary: "accept-encoding",
    "cache-control": "private, no-cache",
  });
  const held = request.headers["if-none-match"]
    ?.split(",")
    .map((each) => each.replace(/^\s*(W\/)?"|(-gzip)?"\s*$/g, ""));
  if (held?.includes(tag) || held?.includes("*")) return reply.code(304).send();

  reply.type(type);
  if (type.startsWith("text/html"))
    reply.header("content-security-policy", "sandbox allow-scripts; frame-ancestors 'none'");
  else reply.header("content-disposition", attachment(name));
  if (gzip) reply.header("content-encoding", "gzip");
  // The first bytes are read ahead, so that a failure to open is still an error status.
  const { bytes: body } = await peek(bytes(), 0);
  const stream = Readable.from(gzip ? packed(body, "gzip") : body, { objectMode: false });
  // A stream that is ended before its first read tells its source nothing, and the client may be gone already.
  finished(reply.raw, () => {
    stream.destroy();
    abandon(body).catch(() => {});
  });
  return reply.send(stream);
}
