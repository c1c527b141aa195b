import type { JobStatus } from "../../../workers/records/job-status.js";
import { button, keepFresh, showProblem, type View } from "./actions.js";
import { call, send } from "./api.js";
import { el, fill, hint, link, row, section, when, word } from "./dom.js";
import { badge, isUnderWay, stageBars } from "./progress.js";
import { runResults, textResults } from "./results.js";

const REFRESH_MS = 500;

async function resultsOf(job: JobStatus, path: string): Promise<HTMLElement[]> {
  const { request, counts = {} } = job;
  if (request.type !== "rebuild")
    return request.type === "clean" ? runResults(path, counts) : textResults(path, counts);
  const lexicon = link(`#/lexicons/${request.lexicon}`, request.lexicon);
  return [section("Result", hint(`Published as version ${job.version} of `, lexicon, "."))];
}

export function jobView(path: string): View {
  return async (main, left) => {
    const [head, results] = [el("div", { className: "stack" }), el("div", { className: "stack" })];
    let shown: JobStatus | undefined;
    // A finished job changes no more.
    const load = async (): Promise<JobStatus> => (shown?.state === "finished" ? shown : call("GET", path));
    const post = (action: string) => (): Promise<void> => send("POST", `${path}/${action}`).then(() => refresh());
    async function remove(): Promise<void> {
      if (!confirm("Delete this job, with its result and its decisions?")) return;
      await send("DELETE", path);
      location.hash = "/";
    }

    const refresh: () => Promise<void> = await keepFresh(left, REFRESH_MS, load, (job) => {
      shown = job;
      const finished = job.state === "finished";
      fill(
        head,
        row(
          el("h1", {}, word(job.name), " ", badge(job.state)),
          isUnderWay(job) ? button("Cancel", post("cancel")) : !finished && button("Retry", post("retry")),
          button("Delete", remove, "danger"),
        ),
        hint(`Job ${job.id} · ${job.type} · submitted ${when(job.created)}`),
        job.error && el("p", { className: "problem", role: "alert" }, job.error),
        ...(job.warnings ?? []).map((warning) => el("p", { className: "notice" }, warning)),
        job.state === "queued" && section("Progress", hint("Waiting for a worker.")),
        !finished && job.stages.length > 0 && section("Progress", stageBars(job)),
      );
      if (finished) resultsOf(job, path).then((sections) => fill(results, ...sections), showProblem);
    });
    fill(main, head, results);
  };
}
