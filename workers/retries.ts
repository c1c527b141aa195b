import type { JobsOptions } from "bullmq";

export const DEFAULT_ATTEMPTS = 8;

/** Redis keeps nothing of a finished job, so the same id can be used to start it again. */
export const withRetries = (attempts: number): JobsOptions => ({
  attempts,
  backoff: { type: "exponential", delay: 500 },
  removeOnComplete: true,
  removeOnFail: true,
});
