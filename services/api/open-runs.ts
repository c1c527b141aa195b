import { streamOf } from "../../formats/bytes.js";
import { exportRun } from "../../pipeline/library/export.js";
import type { ExportOptions } from "../../pipeline/options.js";
import { Recent } from "../../pipeline/recent.js";
import { ReviewList } from "../../pipeline/review/review-list.js";
import { ReviewedRun } from "../../pipeline/review/reviewed-run.js";
import type { Decision } from "../../pipeline/run/decisions.js";
import type { StoredFinding } from "../../pipeline/run/run-format.js";
import { StoredRun } from "../../pipeline/run/stored-run.js";
import { ThreadPool } from "../../pipeline/threads/thread-pool.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { hashOf, sha256Of } from "../../storage/objects.js";
import { DecisionLog, type StoredDecision } from "../../workers/records/decisions.js";
import type * as RunThread from "./run-thread.js";

/** An export is made whole before it is sent, since its tag and its warnings go ahead of it, as headers. */
interface HeldExport {
  chunks: Buffer[];
  tag: string;
  warnings: string[];
}

/** Keeps the runs that were asked for last in memory. A finished run never changes, so none goes stale. */
export class OpenRuns {
  private readonly loaded = new Recent<StoredFinding[]>(4);
  private readonly lists = new Recent<ReviewList>(4);
  private readonly reviews = new Recent<ReviewedRun>(4);
  private readonly exports = new Recent<HeldExport>(2);
  private readonly logs = new Recent<DecisionLog>(32);
  private pool: ThreadPool<typeof RunThread> | undefined;

  constructor(private readonly store: ObjectStore) {}

  get thread(): ThreadPool<typeof RunThread> {
    this.pool ??= new ThreadPool("services/api/run-thread.js", 1);
    return this.pool;
  }

  stored(prefix: string): Promise<StoredRun> {
    return StoredRun.open(this.store.location, prefix);
  }

  log(owner: string): Promise<DecisionLog> {
    return this.logs.get(owner, async () => new DecisionLog(this.store, owner));
  }

  async decisions(owner: string): Promise<StoredDecision[]> {
    return (await this.log(owner)).current();
  }

  reviewList(prefix: string): Promise<ReviewList> {
    return this.lists.get(prefix, async () => ReviewList.of(await this.stored(prefix), await this.findings(prefix)));
  }

  reviewed(prefix: string, decisions: Decision[]): Promise<ReviewedRun> {
    return this.reviews.get(
      hashOf([prefix, decisions]),
      async () => new ReviewedRun(await this.stored(prefix), await this.findings(prefix), decisions),
    );
  }

  exported(prefix: string, decisions: Decision[], options: ExportOptions): Promise<HeldExport> {
    return this.exports.get(hashOf([prefix, decisions, options]), async () => {
      const [chunks, warnings]: [Buffer[], string[]] = [[], []];
      const run = await this.reviewed(prefix, decisions);
      for await (const chunk of exportRun(run, options, (warning) => warnings.push(warning))) chunks.push(chunk);
      return { chunks, warnings, tag: await sha256Of(streamOf(...chunks)) };
    });
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }

  private findings(prefix: string): Promise<StoredFinding[]> {
    return this.loaded.get(prefix, async () => (await this.stored(prefix)).findings());
  }
}
