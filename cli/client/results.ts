import { formatCount } from "../../core/judge/judge.js";
import type { ExportOptions } from "../../pipeline/options.js";
import type { LookedUp } from "../../services/api/routes/words.js";
import type { LexiconStatus } from "../../services/scheduler/lexicon-control.js";
import type { RunName } from "../../workers/records/job-requests.js";
import type { JobStatus } from "../../workers/records/job-status.js";
import { summarise } from "../summary.js";
import { note, print, table, warn, write } from "../terminal.js";
import { downloadRun, downloadTexts, type RouteOf } from "./download.js";
import { bodyOf, type Server } from "./server.js";

export const jobPath = (id: string): string => `/jobs/${encodeURIComponent(id)}`;
export const lexiconPath = (name: string): string => `/lexicons/${encodeURIComponent(name)}`;

async function routesOf(server: Server, run: RunName): Promise<RouteOf> {
  if ("job" in run) return (route, query) => `${jobPath(run.job)}${route}?${new URLSearchParams(query)}`;
  // Pinned, since a rebuild may move the latest between two requests.
  const version = run.version ?? (await server.get<LexiconStatus>(lexiconPath(run.lexicon))).latest?.version;
  return (route, query) =>
    `${lexiconPath(run.lexicon)}${route}?${new URLSearchParams({ ...query, ...(version && { version: String(version) }) })}`;
}

const isEdit = ({ type }: JobStatus): boolean => type === "apply" || type === "correct";

export function reportJob(job: JobStatus): void {
  const { errors = 0, corrections = 0, corrected = 0, flagged = 0 } = job.counts ?? {};
  for (const warning of job.warnings ?? []) warn(warning);
  note(
    isEdit(job)
      ? `Job ${job.id} made ${formatCount(corrected)} corrections, and flagged ${formatCount(flagged)} more words.`
      : `Job ${job.id} found ${formatCount(errors)} errors, of which ${formatCount(corrections)} are safe to correct unattended.`,
  );
}

export async function download(server: Server, run: RunName, out: string): Promise<void> {
  const routeOf = await routesOf(server, run);
  const job = "job" in run && (await server.get<JobStatus>(jobPath(run.job)));
  if (!job || !isEdit(job)) return summarise(await downloadRun(server, routeOf, out), out);
  await downloadTexts(server, routeOf, out);
  reportJob(job);
  note(`Wrote the result to ${out}`);
}

export async function exportResult(server: Server, run: RunName, options: ExportOptions): Promise<void> {
  const { format, minConfidence, entries } = options;
  const query = { minConfidence: String(minConfidence), ...(entries && { entries }) };
  const response = await server.send("GET", (await routesOf(server, run))(`/exports/${format}`, query));
  const warning = response.headers.get("ciccl-warning");
  if (warning) warn(decodeURIComponent(warning));
  await write(bodyOf(response));
}

export async function lookUp(server: Server, run: RunName, words: string[]): Promise<void> {
  const routeOf = await routesOf(server, run);
  const rows: (string | number)[][] = [["WORD", "COUNT", "CORRECTION", "CONFIDENCE", "SAFE"]];
  for (const word of words) {
    const [{ count, error }] = (await server.get<{ words: LookedUp[] }>(routeOf("/words", { word }))).words;
    const found = error ? [error.correction, error.confidence?.toFixed(2) ?? "", error.safe ? "yes" : "no"] : [];
    rows.push([word, count, ...found]);
  }
  await print(table(rows));
}
