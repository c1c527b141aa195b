import { createHash } from "node:crypto";
import { S3Client } from "@aws-sdk/client-s3";
import { InputError } from "../core/input-error.js";
import { S3Error } from "./s3-error.js";

const DEFAULT_TIMEOUT_SECONDS = 60;
const CONNECT_MS = 10_000;
/** With a cap on sockets, readers that pause would take them all. Those that lie idle are soon closed instead. */
const AGENT = { keepAlive: true, maxSockets: Number.POSITIVE_INFINITY, maxFreeSockets: 32, timeout: 5000 };

// The SDK is pinned to a release that supports Node 20, so its notice about later releases does not apply.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

function readSettings(): { endpoint?: string; region: string; timeoutMs: number } {
  const { env } = process;
  const endpoint = env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || undefined;
  if (endpoint && !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint)))
    throw new InputError("AWS_ENDPOINT_URL: expected the S3 endpoint as a URL, such as http://127.0.0.1:9000.");
  const seconds = Number(env.CICCL_S3_TIMEOUT_SECONDS || DEFAULT_TIMEOUT_SECONDS);
  if (!(seconds > 0 && seconds <= 86_400))
    throw new InputError("CICCL_S3_TIMEOUT_SECONDS: expected a number of seconds, above 0 and up to 86400.");
  return { endpoint, region: env.AWS_REGION || env.AWS_DEFAULT_REGION || "us-east-1", timeoutMs: seconds * 1000 };
}

/** Older MinIO and ECS servers require Content-MD5 on DeleteObjects, where the SDK sends a CRC32 in its place. */
function useMd5ToDelete(client: S3Client): void {
  client.middlewareStack.add(
    (next, { commandName }) =>
      (args) => {
        if (commandName !== "DeleteObjectsCommand") return next(args);
        const { headers, body } = args.request as { headers: Record<string, string>; body: string };
        for (const name of Object.keys(headers)) if (/^x-amz-(sdk-)?checksum-/i.test(name)) delete headers[name];
        headers["content-md5"] = createHash("md5").update(body).digest("base64");
        return next(args);
      },
    { step: "build", priority: "low" },
  );
}

/** A client set up from the environment. Its requests fail with an S3Error. */
export function createS3Client(): S3Client {
  const { endpoint, region, timeoutMs } = readSettings();
  // Servers other than AWS need paths instead of host names, and refuse its newer checksums.
  const compatible = {
    endpoint,
    forcePathStyle: true,
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
  } as const;
  const client = new S3Client({
    ...(endpoint ? compatible : { followRegionRedirects: true }),
    region,
    requestHandler: { connectionTimeout: CONNECT_MS, socketTimeout: timeoutMs, httpAgent: AGENT, httpsAgent: AGENT },
  });
  if (endpoint) useMd5ToDelete(client);
  const server = endpoint ? new URL(endpoint).origin : `AWS in ${region}`;
  client.middlewareStack.add(
    (next, { commandName = "" }) =>
      (args) =>
        next(args).catch((error) => {
          const { Bucket = "", Key, Prefix } = args.input as Partial<Record<"Bucket" | "Key" | "Prefix", string>>;
          throw new S3Error(error, { server, command: commandName, bucket: Bucket, key: Key ?? Prefix ?? "" });
        }),
    { step: "initialize", priority: "high" },
  );
  return client;
}
