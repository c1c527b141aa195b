import { CreateBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { buildApp } from "fauxqs";

export const BUCKET = "corpora";

/** An S3 server on loopback with one bucket. While `failing` says so, it answers with errors. */
export async function startS3() {
  const app = buildApp({ logger: false });
  const faults = { failing: (_method: string, _url: string) => false, count: 0 };
  app.addHook("onRequest", async (request, reply) => {
    if (!faults.failing(request.method, request.url)) return;
    faults.count++;
    return reply.code(500).type("application/xml").send("<Error><Code>InternalError</Code></Error>");
  });
  const endpoint = await app.listen({ host: "127.0.0.1", port: 0 });
  const client = new S3Client({ endpoint, forcePathStyle: true });
  await client.send(new CreateBucketCommand({ Bucket: BUCKET }));
  client.destroy();
  return {
    env: { AWS_ENDPOINT_URL: endpoint },
    faults,
    stop() {
      app.server.closeAllConnections();
      return app.close();
    },
  };
}
