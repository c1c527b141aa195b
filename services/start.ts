import { codeOf, InputError } from "../core/input-error.js";
import { Backend } from "../workers/backend.js";
import { startWorker, type WorkerSettings } from "../workers/worker.js";
import type { ApiSettings } from "./api/context.js";
import { readEnvironment } from "./environment.js";
import { startPrivateRedis } from "./private-redis.js";

export interface ServerSettings extends WorkerSettings, Pick<ApiSettings, "maxUploadMb" | "rateLimit"> {
  host: string;
  port: number;
  allowHost?: string[];
  workers: number;
  retentionDays?: number;
}

export type Stop = () => Promise<void>;

/** `ciccl worker`. */
export async function startLoneWorker(settings: WorkerSettings): Promise<Stop> {
  const { store, redisUrl, log } = readEnvironment();
  if (!redisUrl)
    throw new InputError(
      "a worker needs the server's Redis and store. Set CICCL_REDIS_URL and CICCL_STORE as they are for ciccl serve.",
    );
  const backend = await Backend.open(store, redisUrl, log);
  const stop = startWorker(backend, settings);
  return () => stop().finally(() => backend.close());
}

/** `ciccl serve`. */
export async function startServer(settings: ServerSettings): Promise<{ url: string; stop: Stop }> {
  const { host, port, allowHost = [], workers, retentionDays } = settings;
  const { store, redisUrl, token, log } = readEnvironment();
  // A lone worker does not pay for loading the API.
  const [{ createApi }, { isLoopback }, { startScheduler }] = await Promise.all([
    import("./api/app.js"),
    import("./api/access.js"),
    import("./scheduler/scheduler.js"),
  ]);
  if (!token && !isLoopback(host))
    throw new InputError(
      `--host ${host} lets other machines in, so it needs a token. Set CICCL_TOKEN, for instance to the output of: openssl rand -hex 24`,
    );

  const redis = redisUrl ?? (await startPrivateRedis());
  if (!redisUrl)
    log.info({ socket: redis }, "started a private Redis; more workers can join with its socket as CICCL_REDIS_URL");
  const backend = await Backend.open(store, redis, log);
  const hosts = isLoopback(host) ? allowHost.map((name) => name.toLowerCase()) : undefined;
  const api = await createApi(backend, { ...settings, token, hosts });
  const url = await api.listen({ host, port }).catch((error) => {
    if (!["EADDRINUSE", "EACCES", "EADDRNOTAVAIL"].includes(codeOf(error) ?? "")) throw error;
    throw new InputError(`cannot listen on ${host}, port ${port} (${codeOf(error)}). Choose another --port or --host.`);
  });
  log.info({ store: backend.store.location, queues: backend.keyPrefix }, "server started");
  const stops = [
    () => api.close(),
    startScheduler(backend, retentionDays),
    ...Array.from({ length: workers }, () => startWorker(backend, settings)),
  ];
  return {
    url,
    async stop() {
      await Promise.all(stops.map((stop) => stop()));
      backend.close();
    },
  };
}
