import { type Logger, pino } from "pino";
import { InputError } from "../core/input-error.js";

/** What servers and workers read from their environment. An empty variable counts as unset. */
export interface Environment {
  store: string;
  redisUrl?: string;
  token?: string;
  log: Logger;
}

export function readEnvironment(): Environment {
  const [store = "ciccl-data", redisUrl, token, level = "info"] = ["STORE", "REDIS_URL", "TOKEN", "LOG_LEVEL"].map(
    (name) => process.env[`CICCL_${name}`]?.trim() || undefined,
  );
  if (/^(?!s3:)\w+:\/\//.test(store)) throw new InputError("CICCL_STORE: expected a folder, or s3://bucket/prefix.");
  if (token && !/^[ -~]+$/.test(token))
    throw new InputError("CICCL_TOKEN: expected ASCII. Make one with: openssl rand -hex 24");
  if (!["debug", "info", "warn", "error"].includes(level))
    throw new InputError("CICCL_LOG_LEVEL: expected debug, info, warn or error.");
  const formatters = { level: (label: string): object => ({ level: label }) };
  return {
    store,
    redisUrl,
    token,
    log: pino({ level, formatters, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr),
  };
}
