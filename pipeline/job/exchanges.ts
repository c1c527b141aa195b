import { GROUPS } from "../../core/anagram/anagram-key.js";
import type { CleanJob } from "./job.js";

export type ExchangeName = "counts" | "examples" | "totals" | "earlier";

/** How the tasks of one stage pass data to the shards of a later one. */
export interface Exchange {
  name: ExchangeName;
  senders: number;
  shards: number;
  /** What a sender cuts its data into. A shard takes one part, or a run of them. */
  parts: number;
  /** A task of the combining level takes this many shards' parts from this many senders. 0 means no such level. */
  width: number;
}

/** Fewer reads than this are not worth a stage. */
const FEW_READS = 400;

/**
 * Without a level between, every shard reads from every sender. With one, a sender's data is read about twice the
 * root of the shard count times, which is never more than 64.
 */
export function exchangeOf(job: CleanJob, name: ExchangeName): Exchange {
  const { shards, splits } = job;
  const senders = { counts: splits, examples: job.mayHaveText ? splits : 0, totals: shards, earlier: job.recalls }[
    name
  ];
  const width = Math.ceil(Math.sqrt(shards));
  const combinedReads = senders * Math.ceil(shards / width) + Math.ceil(senders / width) * shards;
  const isCombined = senders * shards > Math.max(FEW_READS, 2 * combinedReads);
  // Kept counts must suit a later build, which may have other shards.
  const parts = name === "counts" && job.kept ? GROUPS : shards;
  return { name, senders, shards, parts, width: isCombined ? width : 0 };
}

export const bandsOf = ({ shards, width }: Exchange): number => Math.ceil(shards / width);

export const combiningTasks = (exchange: Exchange): number =>
  exchange.width && bandsOf(exchange) * Math.ceil(exchange.senders / exchange.width);

export const firstPartOf = ({ shards, parts }: Exchange, shard: number): number =>
  Math.ceil((Math.min(shard, shards) * parts) / shards);
