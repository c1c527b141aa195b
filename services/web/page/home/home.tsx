import type { JobStatus } from "../../../../workers/records/job-status.js";
import type { ServerStatus } from "../../../api/routes/operations.js";
import type { LexiconStatus } from "../../../scheduler/lexicon-control.js";
import { call, query } from "../api.js";
import { useAnswer, useCursor } from "../hooks.js";
import { Form, Pager } from "../parts/controls.js";
import { DropZone, useChosenFiles } from "../parts/drop-zone.js";
import { count, when } from "../parts/format.js";
import { Badge, Hint, Section, Table, type View } from "../parts/layout.js";
import { Notices } from "../parts/messages.js";
import { Options, settingsOf } from "../parts/options.js";
import { newUploadFolder } from "../parts/uploads.js";
import { Lexicons } from "./lexicons.js";
import { TryIt } from "./try-it.js";

const REFRESH_MS = 2000;
const PAGE_SIZE = 15;

function NewJob(): View {
  const chosen = useChosenFiles();
  async function submit(fields: FormData): Promise<void> {
    const settings = await settingsOf(fields);
    const job = await call<JobStatus>("POST", "/jobs", { ...settings, inputs: await chosen.upload(newUploadFolder()) });
    location.hash = `/jobs/${job.id}`;
  }
  return (
    <Section title="Clean a corpus">
      <Form label="Find the errors" action={submit}>
        <DropZone chosen={chosen} />
        <Options />
      </Form>
    </Section>
  );
}

function JobTable({ jobs }: { jobs: JobStatus[] }): View {
  if (jobs.length === 0) return <Hint>No jobs yet. Drop a file above to start one.</Hint>;
  return (
    <Table
      titles={["Name", "Type", "State", "#Errors", "Submitted"]}
      rows={jobs.map((job) => [
        job.id,
        <a href={`#/jobs/${job.id}`}>
          <bdi>{job.name}</bdi>
        </a>,
        job.type,
        <Badge of={job.state} />,
        job.counts?.errors === undefined ? "" : count(job.counts.errors),
        when(job.created),
      ])}
    />
  );
}

export function Home(): View {
  const cursor = useCursor();
  const server = useAnswer<ServerStatus>("/server").value;
  const jobs = useAnswer<{ jobs: JobStatus[]; next: string | null; damaged?: string[] }>(
    `/jobs${query({ limit: PAGE_SIZE, after: cursor.after })}`,
    () => REFRESH_MS,
  ).value;
  const lexicons = useAnswer<{ lexicons: LexiconStatus[]; damaged?: string[] }>(
    "/lexicons",
    () => 2 * REFRESH_MS,
  ).value;
  return (
    <>
      {server?.workers === 0 && (
        <Notices messages={["No worker is running, so jobs will wait. Start one with: ciccl worker"]} />
      )}
      <Notices messages={[...(jobs?.damaged ?? []), ...(lexicons?.damaged ?? [])]} />
      <NewJob />
      {jobs && lexicons && <TryIt jobs={jobs.jobs} lexicons={lexicons.lexicons} />}
      {jobs && (
        <Section title="Jobs">
          <JobTable jobs={jobs.jobs} />
          <Pager cursor={cursor} next={jobs.next} labels={["Newer", "Older"]} />
        </Section>
      )}
      {lexicons && <Lexicons lexicons={lexicons.lexicons} />}
    </>
  );
}
