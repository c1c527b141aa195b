import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { fastify } from "fastify";
import { expect, onTestFinished, test } from "vitest";
import { sendDownload } from "../../../services/api/download.js";
import { eventually } from "../../support/services.js";

const CHUNK = randomBytes(1 << 16);

test.each(
  ["gzip", "identity"].flatMap((encoding) =>
    ["before the first byte", "midway", "with HEAD"].map((when) => [encoding, when]),
  ),
)("a download in %s lets go of its source when the client leaves %s", async (encoding, when) => {
  const api = fastify({ forceCloseConnections: true });
  onTestFinished(() => api.close());
  let released = false;
  api.get("/", (incoming, reply) => {
    async function* bytes() {
      try {
        if (when === "before the first byte") await Promise.all([once(reply.raw, "close"), client.destroy()]);
        for (;;) yield await new Promise<Buffer>((resolve) => setImmediate(resolve, CHUNK));
      } finally {
        released = true;
      }
    }
    return sendDownload(incoming, reply, { name: "endless.txt", tag: "tag", bytes });
  });
  const url = await api.listen({ host: "127.0.0.1", port: 0 });
  const settings = { method: when === "with HEAD" ? "HEAD" : "GET", headers: { "accept-encoding": encoding } };
  const client = request(url, settings, (response) => response.destroy()).on("error", () => {});
  client.end();
  await eventually(() => expect(released).toBe(true));
});
