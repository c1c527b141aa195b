import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../../core/input-error.js";
import type { Bytes } from "../../formats/bytes.js";

export interface Request {
  json?: unknown;
  /** A function, since a request may have to be sent again. */
  body?: () => Bytes;
  headers?: Record<string, string>;
}

/** The server, or a part behind it, is away. The same request may well succeed later. */
export class UnavailableError extends Error {}

class NotFoundError extends InputError {}

export const segments = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

async function refusalOf(response: Response, address: string): Promise<Error> {
  const { status } = response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: unknown };
  const message = typeof error === "string" ? error : `${address} answered ${status}. Is it a CICCL server?`;
  if (status === 401) return new InputError("the server needs its token. Set CICCL_TOKEN as it is for ciccl serve.");
  if (status === 404) return new NotFoundError(message);
  if (status < 500) return new InputError(message);
  return status === 507 ? new Error(message) : new UnavailableError(message);
}

/** A client of the API. Paths are below /v1. */
export class Server {
  readonly address: string;

  constructor(address: string) {
    this.address = (address.includes("://") ? address : `http://${address}`).replace(/\/+$/, "");
    if (!/^https?:/.test(this.address) || !URL.canParse(this.address))
      throw new InputError(`--server ${address}: expected a URL such as http://127.0.0.1:8080.`);
  }

  async send(method: string, path: string, request: Request = {}): Promise<Response> {
    const { json, body, headers } = request;
    const token = process.env.CICCL_TOKEN?.trim();
    const response = await fetch(`${this.address}/v1${path}`, {
      method,
      headers: {
        ...headers,
        ...(token && { authorization: `Bearer ${token}` }),
        ...(json !== undefined && { "content-type": "application/json" }),
      },
      body: json === undefined ? body?.() : JSON.stringify(json),
      duplex: "half",
      // To be able to follow a redirect, fetch would keep all of an upload in memory.
      redirect: "error",
    }).catch((error: Error) => {
      throw new UnavailableError(
        `cannot reach ${this.address} (${messageOf(error.cause ?? error)}). Start it with ciccl serve, or name another with --server.`,
      );
    });
    if (response.ok) return response;
    if (response.status !== 429) throw await refusalOf(response, this.address);
    await response.body?.cancel();
    await sleep(1000 * (Number(response.headers.get("retry-after")) || 1));
    return this.send(method, path, request);
  }

  async json<Answer>(method: string, path: string, request?: Request): Promise<Answer> {
    const response = await this.send(method, path, request);
    return response.json().catch((error): never => {
      if (error instanceof SyntaxError) throw new InputError(`${this.address} is not a CICCL server. Check --server.`);
      throw new UnavailableError(`${this.address} broke off its answer. Try again.`);
    }) as Promise<Answer>;
  }

  get<Answer>(path: string): Promise<Answer> {
    return this.json("GET", path);
  }

  find<Answer>(path: string): Promise<Answer | undefined> {
    return this.get<Answer>(path).catch((error) => {
      if (error instanceof NotFoundError) return undefined;
      throw error;
    });
  }

  async *read(path: string): Bytes {
    yield* bodyOf(await this.send("GET", path));
  }
}

export async function* bodyOf(response: Response): Bytes {
  for await (const chunk of response.body ?? []) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}
