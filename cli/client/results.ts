import { counted } from "../../core/counted.js";
import type { LookedUp } from "../../pipeline/library/look-up.js";
import type { ExportOptions } from "../../pipeline/options.js";
import type { LexiconStatus } from "../../services/scheduler/lexicon-control.js";
import type { RunName } from "../../workers/records/job-requests.js";
import type { JobStatus } from "../../workers/records/job-status.js";
import { describeErrors, summarise } from "../summary.js";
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
      ? `Job ${job.id} made ${counted(corrected, "correction")}, and flagged ${counted(flagged, "more word")}.`
      : `Job ${job.id} found ${describeErrors(errors, corrections)}.`,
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
  const rows: (string | number)[][] = [["WORD", "COUNT", "CORRECTION", "CONFIDENCE", "SAFE", "REVIEW"]];
  for (const word of words) {
    const [{ count, error, verdict = "" }] = (await server.get<{ words: LookedUp[] }>(routeOf("/words", { word })))
      .words;
    const found = error
      ? [error.correction, error.confidence?.toFixed(2) ?? "", error.safe ? "yes" : "no"]
      : ["", "", ""];
    rows.push([word, count, ...found, verdict]);
  }
  await print(table(rows));
}
