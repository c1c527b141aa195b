import type { JobStatus } from "../../../workers/records/job-status.js";
import { send } from "./api.js";
import { useAnswer } from "./hooks.js";
import { Button, DeleteButton } from "./parts/controls.js";
import { when } from "./parts/format.js";
import { Badge, Hint, Section, type View, Waiting } from "./parts/layout.js";
import { Failure, Notices } from "./parts/messages.js";
import { isUnderWay, StageBars } from "./parts/progress.js";
import { EditResults } from "./results/edit-results.js";
import { pathOfRun } from "./results/run-name.js";
import { RunResults } from "./results/run-results.js";

const REFRESH_MS = 500;

function Results({ job, path }: { job: JobStatus; path: string }): View {
  const { request } = job;
  if (request.type === "clean") return <RunResults run={{ job: job.id }} />;
  if (request.type !== "rebuild") return <EditResults path={path} runPath={pathOfRun(request.run)} job={job} />;
  return (
    <Section title="Result">
      <Hint>
        Published as version {job.version} of <a href={`#/lexicons/${request.lexicon}`}>{request.lexicon}</a>.
      </Hint>
    </Section>
  );
}

export function Job({ path }: { path: string }): View {
  // A finished job changes no more.
  const { value: job, failed, refresh } = useAnswer<JobStatus>(path, (job) => job?.state !== "finished" && REFRESH_MS);
  if (!job) return <Waiting failed={failed} />;
  const finished = job.state === "finished";
  const post = (action: string): Promise<void> => send("POST", `${path}/${action}`).then(refresh);
  return (
    <>
      <div class="row">
        <h1>
          <bdi>{job.name}</bdi> <Badge of={job.state} />
        </h1>
        {isUnderWay(job) && <Button action={() => post("cancel")}>Cancel</Button>}
        {!isUnderWay(job) && !finished && <Button action={() => post("retry")}>Retry</Button>}
        <DeleteButton path={path} question="Delete this job, with its result and its decisions?" />
      </div>
      <Hint>
        Job {job.id} · {job.type} · submitted {when(job.created)}
      </Hint>
      <Failure message={job.error} />
      <Notices messages={job.warnings} />
      {!finished && (job.state === "queued" || job.stages.length > 0) && (
        <Section title="Progress">
          {job.state === "queued" ? <Hint>Waiting for a worker.</Hint> : <StageBars job={job} />}
        </Section>
      )}
      {finished && <Results job={job} path={path} />}
    </>
  );
}
