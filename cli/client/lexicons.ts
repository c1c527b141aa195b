import { counted } from "../../core/counted.js";
import { InputError } from "../../core/input-error.js";
import { formatCount } from "../../core/judge/judge.js";
import { cleanOptions } from "../../pipeline/options.js";
import type { Rebuilt } from "../../services/api/routes/lexicons.js";
import type { RemovedSources, SourceList } from "../../services/api/routes/sources.js";
import type { LexiconStatus } from "../../services/scheduler/lexicon-control.js";
import type { Flags, SideLists } from "../flags.js";
import { givenFlags, readFlags } from "../schema-flags.js";
import { localTime, note, table, warn } from "../terminal.js";
import { describeState } from "./jobs.js";
import { lexiconPath } from "./results.js";
import { type Server, segments } from "./server.js";
import { addToFolder, uploadSideLists } from "./upload.js";
import { waitFor } from "./watch.js";

export type Version = NonNullable<LexiconStatus["latest"]>;

export interface SettingFlags extends SideLists, Flags {
  source?: string[];
  cron?: string;
  timeZone?: string;
  keepVersions?: number | "all";
}

/** @param earlier the options that those among the flags are laid over */
export async function settingsOf(server: Server, flags: SettingFlags, earlier: object = {}): Promise<object> {
  const { source: sources, cron, timeZone, keepVersions } = flags;
  const options = readFlags(cleanOptions, { ...earlier, ...givenFlags(cleanOptions, flags) });
  const kept = keepVersions === "all" ? null : keepVersions;
  return { sources, cron, timeZone, keepVersions: kept, options, ...(await uploadSideLists(server, flags)) };
}

export async function addSources(server: Server, name: string, paths: string[], replace: boolean): Promise<void> {
  const { sources } = await server.get<LexiconStatus>(lexiconPath(name));
  const folder = sources[0].replace(/\/?$/, "/");
  const added = await addToFolder(server, folder, paths, replace);
  note(
    added === 0
      ? `${folder} has these files already.`
      : `Added ${counted(added, "file")} to ${folder} for the next rebuild. To start it now: ciccl lexicon rebuild ${name}`,
  );
}

export async function listSources(server: Server, name: string): Promise<SourceList["sources"]> {
  const sources: SourceList["sources"] = [];
  for (let after: string | null = ""; after !== null; ) {
    const query = new URLSearchParams({ limit: "1000", after });
    const page: SourceList = await server.get(`${lexiconPath(name)}/sources?${query}`);
    sources.push(...page.sources);
    after = page.next;
  }
  return sources;
}

export function sourcesTable(sources: SourceList["sources"]): string[] {
  if (sources.length === 0) return ["No sources yet. Add some with: ciccl lexicon add NAME FILE"];
  return table([["PATH", "BYTES"], ...sources.map(({ path, bytes }) => [path, formatCount(bytes)])]);
}

export async function removeSources(server: Server, name: string, paths: string[]): Promise<void> {
  for (const path of paths) {
    // A URL would resolve such steps, and so name another route.
    if (/(^|\/)\.\.?(\/|$)/.test(path))
      throw new InputError(`${path}: give the path as it is listed by: ciccl lexicon sources ${name}`);
    const { removed } = await server.json<RemovedSources>("DELETE", `${lexiconPath(name)}/sources/${segments(path)}`);
    note(`Removed ${removed.length === 1 ? removed[0] : `${counted(removed.length, "file")} from ${path}`}`);
  }
  note(`The versions stay as they are. To make a new one now: ciccl lexicon rebuild ${name}`);
}

export async function rebuild(server: Server, name: string, force: boolean, wait: boolean): Promise<void> {
  const { status, job } = await server.json<Rebuilt>("POST", `${lexiconPath(name)}/rebuild`, { json: { force } });
  if (!job) return note("Nothing has changed since the last version. To rebuild all the same, add --force.");
  if (status === "running") note(`A rebuild is under way already, as job ${job.id}.`);
  if (!wait) return note(`Follow it with: ciccl jobs watch ${job.id}`);
  await waitFor(server, job);
  // That one began before this was asked for, and may have missed new sources.
  if (status === "running") return rebuild(server, name, false, wait);
  const { latest } = await server.get<LexiconStatus>(lexiconPath(name));
  if (latest) note(`Published version ${latest.version}: ${describeDifference(latest)}.`);
}

export async function listVersions(server: Server, name: string): Promise<Version[]> {
  const versions: Version[] = [];
  for (let query: string | null = ""; query !== null; ) {
    const page: { versions: Version[]; next: string | null; damaged?: string[] } = await server.get(
      `${lexiconPath(name)}/versions${query}`,
    );
    for (const damage of page.damaged ?? []) warn(damage);
    versions.push(...page.versions);
    query = page.next && `?after=${page.next}`;
  }
  return versions;
}

function describeDifference({ difference: { added, removed, changed } }: Version): string {
  return `${counted(added, "error")} added, ${formatCount(removed)} removed, ${formatCount(changed)} changed`;
}

const nextOf = ({ nextRebuild }: LexiconStatus): string => (nextRebuild ? localTime(nextRebuild) : "paused");

function lastOf({ lastRebuild: last }: LexiconStatus): string {
  if (!last) return "never";
  return `${localTime(last.time)} ${last.job ? describeState(last.job) : last.unchanged ? "unchanged" : ""}`;
}

export function lexiconsTable(lexicons: LexiconStatus[]): string[] {
  if (lexicons.length === 0) return ["No lexicons. Define one with: ciccl lexicon create NAME"];
  const rows = lexicons.map((each) => [each.name, each.latest?.version ?? "none", nextOf(each), lastOf(each)]);
  return table([["NAME", "VERSION", "NEXT REBUILD", "LAST REBUILD"], ...rows]);
}

export function lexiconDetails(lexicon: LexiconStatus): string[] {
  const { name, sources, cron, timeZone, latest, lastRebuild } = lexicon;
  return table([
    ["lexicon", name],
    ["sources", sources.join(" ")],
    ["schedule", `${cron} (${timeZone})`],
    ["next rebuild", nextOf(lexicon)],
    ["last rebuild", lastOf(lexicon)],
    ...(lastRebuild?.job?.error ? [["error", lastRebuild.job.error]] : []),
    ["latest version", latest ? `${latest.version}: ${describeDifference(latest)}` : "none"],
  ]);
}

export function versionsTable(versions: Version[], latest?: number): string[] {
  if (versions.length === 0) return ["No versions yet."];
  const rows = versions.map((each) => [
    `${each.version}${each.version === latest ? " (latest)" : ""}`,
    localTime(each.published),
    formatCount(each.counts.errors),
    formatCount(each.counts.corrections),
    describeDifference(each),
  ]);
  return table([["VERSION", "PUBLISHED", "ERRORS", "SAFE", "DIFFERENCE"], ...rows]);
}
