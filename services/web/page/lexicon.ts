import type { Rebuilt } from "../../api/routes/lexicons.js";
import type { LexiconStatus } from "../../scheduler/lexicon-control.js";
import { button, form, keepFresh, showProblem, type View } from "./actions.js";
import { call, segments, send, urlOf } from "./api.js";
import { type Child, count, el, fill, hint, link, row, section, table, when, word } from "./dom.js";
import { badge, isUnderWay, stageBars } from "./progress.js";
import { runResults } from "./results.js";
import { dropZone } from "./uploads.js";

type Version = NonNullable<LexiconStatus["latest"]>;

const REFRESH_MS = 1000;

export function schedule({ cron, timeZone, paused }: LexiconStatus): string {
  const [, minute, hour] = /^(\d+) (\d+) \* \* \*$/.exec(cron) ?? [];
  const pattern = hour ? `daily at ${hour.padStart(2, "0")}:${minute.padStart(2, "0")}` : cron;
  return `${paused ? "paused: " : ""}${pattern} ${timeZone}`;
}

const changes = ({ difference: { added, removed, changed } }: Version): string =>
  `${count(added)} added, ${count(removed)} removed, ${count(changed)} changed`;

export function lastRebuild({ lastRebuild: last, latest }: LexiconStatus): Child {
  if (!last) return "never";
  const { job, time, unchanged } = last;
  const outcome =
    latest && latest.job === job?.id ? changes(latest) : job ? badge(job.state) : unchanged && "nothing new";
  return el("span", {}, when(time), outcome && " · ", outcome);
}

function difference(path: string, latest: Version): HTMLElement {
  const {
    version,
    comparedWith,
    difference: { largest },
  } = latest;
  const entry = (correction: string, safe: boolean): Child =>
    correction && el("span", {}, word(correction), safe && " ", safe && badge("safe"));
  const rows = largest
    .slice(0, 10)
    .map((each) => [
      word(each.typo),
      each.change,
      entry(each.earlierCorrection, each.earlierSafe),
      entry(each.correction, each.safe),
      count(each.count),
    ]);
  return section(
    `What version ${version} changed`,
    hint(
      `${changes(latest)}${comparedWith ? ` since version ${comparedWith}` : ""}. `,
      link(urlOf(`${path}/files/difference.tsv?version=${version}`), "difference.tsv"),
      " has them all.",
    ),
    rows.length > 0 && table(["Typo", "Change", "Before", "Now", "#Count"], rows),
  );
}

function versionList(
  path: string,
  versions: Version[],
  latest: number,
  rollBack: (version: number) => unknown,
): HTMLElement {
  const rows = versions.map((each) => [
    String(each.version),
    when(each.published),
    count(each.counts.errors),
    changes(each),
    link(urlOf(`${path}/files/corrections.json?version=${each.version}`), "corrections.json"),
    each.version === latest ? badge("latest") : button("Make latest", () => rollBack(each.version)),
  ]);
  return section("Versions", table(["Version", "Published", "#Errors", "Difference", "Map", ""], rows));
}

function addFiles(folder: string, say: (message: string) => void): HTMLElement {
  const files = dropZone();
  async function add(): Promise<void> {
    for (const path of files.paths(folder)) {
      const held = await send("GET", `/inputs/${segments(path)}`).catch(() => undefined);
      if (held && !confirm(`The store has ${path} already. Replace it?`)) return;
    }
    say(`Added ${(await files.upload(folder)).join(", ")} for the next rebuild.`);
  }
  return section("Add files", form("Upload", add, files.element));
}

export function lexiconView(path: string): View {
  return async (main, left) => {
    const [head, results, history] = [0, 1, 2].map(() => el("div", { className: "stack" }));
    const notice = el("p", { className: "notice", role: "status" });
    const say = (message: string): void => fill(notice, message);
    const change = (method: string, route: string, json: object): Promise<void> =>
      send(method, path + route, json).then(() => refresh());
    async function rebuild(): Promise<void> {
      const { status } = await call<Rebuilt>("POST", `${path}/rebuild`, {});
      say(status === "unchanged" ? "Nothing has changed since the last version." : "");
      await refresh();
    }
    async function remove(): Promise<void> {
      if (!confirm("Delete this lexicon, with its versions and decisions? Its source files stay.")) return;
      await send("DELETE", path);
      location.hash = "/";
    }
    async function drawVersions(latest: Version): Promise<void> {
      const { versions } = await call<{ versions: Version[] }>("GET", `${path}/versions`);
      fill(results, ...(await runResults(path, latest.counts)));
      fill(
        history,
        difference(path, latest),
        versionList(path, versions, latest.version, (version) => change("POST", "/rollback", { version })),
      );
    }

    let shown: LexiconStatus | undefined;
    const refresh: () => Promise<void> = await keepFresh(
      left,
      REFRESH_MS,
      () => call<LexiconStatus>("GET", path),
      (lexicon) => {
        const { name, latest, paused, nextRebuild } = lexicon;
        const job = lexicon.lastRebuild?.job;
        fill(
          head,
          row(
            el("h1", {}, name, " ", latest && badge(`version ${latest.version}`)),
            button("Rebuild now", rebuild),
            button(paused ? "Resume" : "Pause", () => change("PATCH", "", { paused: !paused })),
            button("Delete", remove, "danger"),
          ),
          hint(
            `Schedule: ${schedule(lexicon)}.${nextRebuild ? ` Next: ${when(nextRebuild)}.` : ""} Last: `,
            lastRebuild(lexicon),
          ),
          job?.error && el("p", { className: "problem", role: "alert" }, `The last rebuild failed: ${job.error}`),
          job && isUnderWay(job) && section("Rebuilding", stageBars(job)),
          !latest && hint("There is no version yet. Add files, then rebuild."),
        );
        if (latest && latest.version !== shown?.latest?.version) drawVersions(latest).catch(showProblem);
        shown = lexicon;
      },
    );
    fill(main, head, notice, results, history, shown && addFiles(shown.sources[0].replace(/\/?$/, "/"), say));
  };
}
