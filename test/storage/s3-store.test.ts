import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { S3Store } from "../../storage/s3-store.js";
import { BUCKET, startS3 } from "../support/s3.js";
import { s3Suite } from "./s3-suite.js";
import { keys } from "./store-suite.js";

let s3: Awaited<ReturnType<typeof startS3>>;

beforeAll(async () => {
  s3 = await startS3();
});
afterAll(() => s3.stop());

s3Suite(() => s3.env);

test.each([
  [403, "<Error><Code>InvalidAccessKeyId</Code></Error>", /credentials.*AWS_ACCESS_KEY_ID/],
  [403, "<Error><Code>SignatureDoesNotMatch</Code></Error>", /credentials.*AWS_SECRET_ACCESS_KEY/],
  [403, "<Error><Code>AccessDenied</Code></Error>", /permission.*Grant .*s3:ListBucket/],
  [400, "<Error><Code>AuthorizationHeaderMalformed</Code></Error>", /AWS_REGION/],
  [400, "<html><body>Bad request<hr></body>", /not answer as an S3 server.*AWS_ENDPOINT_URL/],
])("says what to set on %i %s", async (status, body, advice) => {
  const server = createServer((_request, response) => response.writeHead(status).end(body));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  vi.stubEnv("AWS_ENDPOINT_URL", `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const store = new S3Store(`s3://${BUCKET}`);
  await expect(store.stat("key")).rejects.toThrow(advice);
  await expect(keys(store, "")).rejects.toThrow(advice);
});

test.each([
  ["AWS_ENDPOINT_URL", "127.0.0.1:9000"],
  ["CICCL_S3_TIMEOUT_SECONDS", "soon"],
])("refuses %s=%s by name", (name, value) => {
  vi.stubEnv(name, value);
  expect(() => new S3Store(`s3://${BUCKET}`)).toThrow(name);
});
