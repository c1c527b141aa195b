import type { RedisOptions } from "ioredis";
import { InputError } from "../core/input-error.js";

const SENTINEL_URL = /^redis(s?)\+sentinel:\/\/([^/]*@)?([^/@]+)(\/.*)$/;
const SENTINEL_PORT = 26379;
/** A Sentinel that hangs must not keep the others from being asked. */
const SENTINEL_ANSWER_MS = 3000;

/** The arguments for a connection. With Sentinel there is no URL, and the options say all. */
export interface RedisAddress {
  url?: string;
  options: RedisOptions;
}

function throughSentinels([, secure, user = "", hosts, rest]: RegExpExecArray): RedisOptions | undefined {
  const urls = hosts.split(",").map((host) => new URL(`redis://${user}${host}${rest}`));
  const [{ username, password, pathname, searchParams }] = urls;
  const [, name, db] = /^\/([^/]+)(?:\/(\d+))?$/.exec(pathname) ?? [];
  if (!name) return undefined;
  return {
    sentinels: urls.map(({ hostname, port }) => ({
      host: hostname.replace(/^\[|\]$/g, ""),
      port: Number(port || SENTINEL_PORT),
    })),
    name: decodeURIComponent(name),
    db: Number(db ?? 0),
    username: decodeURIComponent(username) || undefined,
    password: decodeURIComponent(password) || undefined,
    sentinelUsername: searchParams.get("sentinelUsername") ?? undefined,
    sentinelPassword: searchParams.get("sentinelPassword") ?? undefined,
    sentinelCommandTimeout: SENTINEL_ANSWER_MS,
    failoverDetector: true,
    ...(secure && { tls: {}, sentinelTLS: {}, enableTLSForSentinelMode: true }),
  };
}

function findAddress(text: string): RedisAddress | undefined {
  if (text.startsWith("/") || (/^rediss?:\/\//.test(text) && URL.canParse(text))) return { url: text, options: {} };
  const parts = SENTINEL_URL.exec(text);
  try {
    const options = parts && throughSentinels(parts);
    return options ? { options } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads CICCL_REDIS_URL. Its text stays out of the error, as it may hold a password. */
export function redisAddressOf(text: string): RedisAddress {
  const address = findAddress(text);
  if (address) return address;
  throw new InputError(
    "CICCL_REDIS_URL: expected a URL such as redis://127.0.0.1:6379 or redis+sentinel://host1:26379,host2:26379/NAME, or the path of a socket.",
  );
}
