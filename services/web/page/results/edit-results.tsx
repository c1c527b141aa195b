import { useState } from "preact/hooks";
import { counted } from "../../../../core/counted.js";
import type { MarkedPage } from "../../../../pipeline/text/marked-file.js";
import type { JobStatus } from "../../../../workers/records/job-status.js";
import type { ChangedFiles } from "../../../api/routes/changes.js";
import { query, segments, urlOf } from "../api.js";
import { useAnswer, useCursor } from "../hooks.js";
import { Pager } from "../parts/controls.js";
import { count } from "../parts/format.js";
import { Hint, Section, type View, Waiting } from "../parts/layout.js";
import { ArchiveLink } from "./downloads.js";
import { Headlines } from "./headlines.js";
import { MarkedText } from "./marked-text.js";

const FILES_A_PAGE = 20;

interface Paths {
  path: string;
  runPath: string;
}

function FileChanges({ path, runPath, file }: Paths & { file: ChangedFiles["files"][number] }): View {
  const cursor = useCursor();
  const { value } = useAnswer<MarkedPage>(`${path}/changes/${segments(file.name)}${query({ after: cursor.after })}`);
  const linkTo = (name: string): string => urlOf(`${path}/files/${segments(name)}`);
  return (
    <section aria-label="Changes">
      <h2>
        <bdi>{file.name}</bdi>
      </h2>
      <Hint>
        {counted(file.changes, "change")}; choose one to see why.{" "}
        {file.text && <a href={linkTo(file.text)}>Corrected file</a>}
        {file.text && " · "}
        <a href={linkTo(file.log)}>Change log</a>
      </Hint>
      <ol class="plain passages">
        {value?.passages.map(({ line, parts }) => (
          <li key={parts}>
            <small title="line">{count(line)}</small>
            <MarkedText parts={parts} runPath={runPath} />
          </li>
        ))}
      </ol>
      {value ? <Pager cursor={cursor} next={value.next} labels={["Earlier", "Further"]} /> : <Hint>Loading…</Hint>}
    </section>
  );
}

/** What an apply or correct job changed, file by file. */
export function EditResults({ path, runPath, job }: Paths & { job: JobStatus }): View {
  const cursor = useCursor();
  const [wanted, setWanted] = useState("");
  const { value, failed } = useAnswer<ChangedFiles>(
    `${path}/changes${query({ limit: FILES_A_PAGE, after: cursor.after })}`,
  );
  if (!value) return <Waiting failed={failed} />;
  const { corrected = 0, flagged = 0 } = job.counts ?? {};
  const { files, changed, total, next } = value;
  const file = files.find(({ name }) => name === wanted) ?? files[0];
  const isCheck = job.request.type === "correct" && job.request.options.check;
  const headlines = [
    {
      figure: count(corrected),
      name: corrected === 1 ? "correction" : "corrections",
      detail: isCheck ? "proposed" : "made",
    },
    { figure: count(flagged), name: "flagged", detail: "doubtful, and left alone" },
    { figure: count(changed), name: `of ${counted(total, "file")}`, detail: "with changes" },
  ];
  return (
    <>
      <Headlines items={headlines} />
      <div class="row">
        <ArchiveLink path={path} primary />
      </div>
      <div class={changed > 1 ? "with-files" : undefined}>
        {changed > 1 && (
          <Section title="Files">
            <ul class="plain files">
              {files.map(({ name, changes }) => (
                <li key={name}>
                  <button type="button" aria-current={name === file.name} onClick={() => setWanted(name)}>
                    <bdi>{name}</bdi> <small>{count(changes)}</small>
                  </button>
                </li>
              ))}
            </ul>
            <Pager cursor={cursor} next={next} />
          </Section>
        )}
        {file ? (
          <FileChanges key={file.name} path={path} runPath={runPath} file={file} />
        ) : (
          <Hint>Nothing was changed.</Hint>
        )}
      </div>
    </>
  );
}
