import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

/**
 * `error` is a 500, `silence` no answer, and `lost` a request that is carried out but not answered.
 * `cut` and `stall` give half of the answer, and then close the connection or leave it open.
 */
export type Fault = "error" | "silence" | "lost" | "cut" | "stall";

function passOn(answer: IncomingMessage, outgoing: ServerResponse, fault: Fault | undefined) {
  answer.on("error", () => outgoing.destroy());
  if (fault === "lost") return void outgoing.destroy();
  outgoing.writeHead(answer.statusCode ?? 502, answer.rawHeaders);
  let left = Math.floor(Number(answer.headers["content-length"] ?? 0) / 2);
  if (!fault || left === 0) return void answer.pipe(outgoing);
  answer.on("data", (chunk: Buffer) => {
    if (left <= 0) return;
    const part = chunk.subarray(0, left);
    left -= part.length;
    outgoing.write(part, left === 0 && fault === "cut" ? () => outgoing.socket?.end() : undefined);
  });
}

/** Stands before an S3 server on loopback. Requests pass unchanged, so their signatures hold. */
export async function startS3Proxy(target: string) {
  const open = new Set<ServerResponse>();
  const server = createServer(async (incoming, outgoing) => {
    open.add(outgoing.on("close", () => open.delete(outgoing)));
    const fault = await proxy.faultFor(incoming);
    if (fault === "error" || fault === "silence") {
      incoming.resume();
      if (fault === "error") outgoing.writeHead(500).end("<Error><Code>InternalError</Code></Error>");
      return;
    }
    const { method, url: path, headers } = incoming;
    const onward = request(target, { method, path, headers }, (answer) => passOn(answer, outgoing, fault));
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
    outgoing.on("close", () => outgoing.writableFinished || onward.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const proxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Sees each request before the server does. */
    faultFor: (_request: IncomingMessage): Fault | undefined | Promise<Fault | undefined> => undefined,
    /** The addresses of the requests that are not yet answered in full. */
    unfinished: () => [...open].map(({ req }) => req.url ?? ""),
    stop() {
      server.close().closeAllConnections();
    },
  };
  return proxy;
}

export type S3Proxy = Awaited<ReturnType<typeof startS3Proxy>>;
