import type { JobStatus } from "../../../workers/records/job-status.js";
import type { ServerStatus } from "../../api/routes/operations.js";
import type { LexiconStatus } from "../../scheduler/lexicon-control.js";
import { button, form, keepFresh, type View } from "./actions.js";
import { call } from "./api.js";
import { type Child, count, el, field, fill, hint, link, section, table, when, word } from "./dom.js";
import { lastRebuild, schedule } from "./lexicon.js";
import { optionsForm } from "./options.js";
import { badge } from "./progress.js";
import { dropZone, newUploadFolder } from "./uploads.js";

const REFRESH_MS = 2000;
const PAGE_SIZE = 15;

async function newJob(): Promise<HTMLElement> {
  const [files, options] = [dropZone(), await optionsForm()];
  async function submit(): Promise<void> {
    const settings = await options.collect();
    const job = await call<JobStatus>("POST", "/jobs", { ...settings, inputs: await files.upload(newUploadFolder()) });
    location.hash = `/jobs/${job.id}`;
  }
  return section("Clean a corpus", form("Find the errors", submit, files.element, options.element));
}

async function newLexicon(): Promise<HTMLElement> {
  const name = el("input", { required: true, placeholder: "news-en" });
  const cron = el("input", { required: true, value: "0 3 * * *" });
  const zone = el("input", { required: true, value: Intl.DateTimeFormat().resolvedOptions().timeZone });
  const options = await optionsForm();
  async function create(): Promise<void> {
    const settings = { ...(await options.collect()), name: name.value, cron: cron.value, timeZone: zone.value };
    location.hash = `/lexicons/${(await call<LexiconStatus>("POST", "/lexicons", settings)).name}`;
  }
  const fields = [
    field("Name", name),
    field("Schedule", cron, "a cron pattern: minute, hour, day, month, weekday"),
    field("Time zone", zone),
  ];
  return el(
    "details",
    {},
    el("summary", {}, "New lexicon"),
    form("Create", create, el("div", { className: "fields" }, ...fields), options.element),
  );
}

function jobRow(job: JobStatus): Child[] {
  const errors = job.counts?.errors;
  return [
    link(`#/jobs/${job.id}`, word(job.name)),
    job.type,
    badge(job.state),
    errors === undefined ? "" : count(errors),
    when(job.created),
  ];
}

async function jobList(left: AbortSignal): Promise<HTMLElement> {
  const list = el("div");
  const cursors: string[] = [];
  const load = (): Promise<{ jobs: JobStatus[]; next: string | null }> =>
    call("GET", `/jobs?limit=${PAGE_SIZE}${cursors.length > 0 ? `&after=${cursors.at(-1)}` : ""}`);
  const turn = (label: string, move: () => unknown): HTMLElement =>
    button(label, () => {
      move();
      return refresh();
    });
  const refresh = await keepFresh(left, REFRESH_MS, load, ({ jobs, next }) =>
    fill(
      list,
      jobs.length > 0
        ? table(["Name", "Type", "State", "#Errors", "Submitted"], jobs.map(jobRow))
        : hint("No jobs yet. Drop a file above to start one."),
      cursors.length > 0 && turn("Newer", () => cursors.pop()),
      next && turn("Older", () => cursors.push(next)),
    ),
  );
  return section("Jobs", list);
}

function lexiconRow(lexicon: LexiconStatus): Child[] {
  const { name, latest } = lexicon;
  return [
    link(`#/lexicons/${name}`, name),
    latest ? String(latest.version) : "none",
    schedule(lexicon),
    lastRebuild(lexicon),
  ];
}

async function lexiconList(left: AbortSignal): Promise<HTMLElement> {
  const list = el("div");
  const load = (): Promise<{ lexicons: LexiconStatus[] }> => call("GET", "/lexicons");
  await keepFresh(left, 2 * REFRESH_MS, load, ({ lexicons }) =>
    fill(
      list,
      lexicons.length > 0
        ? table(["Name", "Version", "Schedule", "Last rebuild"], lexicons.map(lexiconRow))
        : hint("No lexicons yet. A lexicon is rebuilt every night from files that you keep adding."),
    ),
  );
  return section("Lexicons", list, await newLexicon());
}

export const home: View = async (main, left) => {
  const [{ workers }, ...sections] = await Promise.all([
    call<ServerStatus>("GET", "/server"),
    newJob(),
    jobList(left),
    lexiconList(left),
  ]);
  fill(
    main,
    workers === 0 &&
      el("p", { className: "notice" }, "No worker is running, so jobs will wait. Start one with: ciccl worker"),
    ...sections,
  );
};
