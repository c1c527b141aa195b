import { InputError } from "../../core/input-error.js";
import { flagOf, JOB_OPTIONS } from "../../pipeline/options.js";
import { SIDE_ROLES } from "../../pipeline/roles.js";
import type { RunName } from "../../workers/records/job-requests.js";
import { currentStage, type JobStatus } from "../../workers/records/job-status.js";
import type { Flags, SideLists } from "../flags.js";
import { readFlags } from "../schema-flags.js";
import { localTime, note, print, table, warn } from "../terminal.js";
import { checkOut } from "./download.js";
import { download, jobPath, reportJob } from "./results.js";
import type { Server } from "./server.js";
import { upload, uploadSideLists } from "./upload.js";
import { waitFor } from "./watch.js";

export interface SubmitFlags extends SideLists, Flags {
  type: keyof typeof JOB_OPTIONS;
  job?: string;
  lexicon?: RunName;
  name?: string;
  stored?: boolean;
  idempotencyKey?: string;
  wait?: boolean;
  out?: string;
}

const TYPE_FLAGS = { clean: SIDE_ROLES, apply: ["job", "lexicon"], correct: ["job", "lexicon"] };

function refuseStrayFlags(flags: SubmitFlags): void {
  const flagsOf = (type: SubmitFlags["type"]): string[] => [
    ...Object.keys(JOB_OPTIONS[type].shape),
    ...TYPE_FLAGS[type],
  ];
  const stray = [...flagsOf("clean"), ...flagsOf("correct")].find(
    (flag) => flag in flags && !flagsOf(flags.type).includes(flag),
  );
  if (stray)
    throw new InputError(`${flagOf(stray)} does not go with --type ${flags.type}. Leave it out, or change the type.`);
}

export async function submit(server: Server, paths: string[], flags: SubmitFlags): Promise<void> {
  const { type, name, stored, idempotencyKey, out } = flags;
  refuseStrayFlags(flags);
  const options = readFlags(JOB_OPTIONS[type], flags);
  const run = flags.job === undefined ? flags.lexicon : { job: flags.job };
  if (type !== "clean" && !run) throw new InputError(`--type ${type} needs a run. Name one with --job or --lexicon.`);
  if (out) await checkOut(out);

  const inputs = stored ? paths : await upload(server, paths, options);
  const sideLists = stored
    ? Object.fromEntries(SIDE_ROLES.map((role) => [role, flags[role]]))
    : await uploadSideLists(server, flags);
  const job = await server.json<JobStatus>("POST", "/jobs", {
    json: { type, name, inputs, options, run, ...sideLists },
    headers: idempotencyKey === undefined ? {} : { "idempotency-key": encodeURIComponent(idempotencyKey) },
  });
  await print([job.id]);
  if (!out && !flags.wait) return note(`Submitted. Follow it with: ciccl jobs watch ${job.id}`);
  const finished = await waitFor(server, job);
  if (out) await download(server, { job: job.id }, out);
  else reportJob(finished);
}

export async function watch(server: Server, id: string): Promise<void> {
  reportJob(await waitFor(server, await server.get(jobPath(id))));
}

export function describeState(job: JobStatus): string {
  const stage = job.state === "running" && currentStage(job);
  return stage ? `running (${stage.name} ${stage.done}/${stage.tasks})` : job.state;
}

export async function listJobs(server: Server, limit: number, state?: string): Promise<JobStatus[]> {
  const jobs: JobStatus[] = [];
  for (let after: string | null | undefined; after !== null && jobs.length < limit; ) {
    const query: Record<string, string> = {
      limit: String(Math.min(1000, limit - jobs.length)),
      ...(state && { state }),
      ...(after && { after }),
    };
    const page = await server.get<{ jobs: JobStatus[]; next: string | null; damaged?: string[] }>(
      `/jobs?${new URLSearchParams(query)}`,
    );
    for (const damage of page.damaged ?? []) warn(damage);
    jobs.push(...page.jobs);
    after = page.next;
  }
  return jobs;
}

export function jobsTable(jobs: JobStatus[]): string[] {
  if (jobs.length === 0) return ["No jobs. Submit one with: ciccl submit FILE"];
  const rows = jobs.map((job) => [job.id, job.type, describeState(job), localTime(job.created), job.name]);
  return table([["ID", "TYPE", "STATE", "SUBMITTED", "NAME"], ...rows]);
}

export function jobDetails(job: JobStatus): string[] {
  return table([
    ["job", `${job.id} (${job.type} ${job.name})`],
    ["state", job.state],
    ["submitted", localTime(job.created)],
    ...(job.ended ? [["ended", localTime(job.ended)]] : []),
    ...job.stages.map(({ name, done, tasks }) => [`stage ${name}`, `${done}/${tasks}`]),
    ...Object.entries(job.counts ?? {}),
    ...(job.warnings ?? []).map((warning) => ["warning", warning]),
    ...(job.error ? [["error", job.error]] : []),
  ]);
}
