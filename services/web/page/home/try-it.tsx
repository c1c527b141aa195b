import { useState } from "preact/hooks";
import type { JobStatus } from "../../../../workers/records/job-status.js";
import type { LexiconStatus } from "../../../scheduler/lexicon-control.js";
import { Field } from "../parts/controls.js";
import { when } from "../parts/format.js";
import type { View } from "../parts/layout.js";
import { PasteBox } from "../results/paste-box.js";
import { pathOfRun } from "../results/run-name.js";

/** The paste box, with a choice of the lexicons and of the jobs on this page. */
export function TryIt({ jobs, lexicons }: { jobs: JobStatus[]; lexicons: LexiconStatus[] }): View {
  const choices = [
    ...lexicons.flatMap(({ name, latest, options }) =>
      latest ? { run: { lexicon: name }, label: `lexicon ${name}`, method: options.method } : [],
    ),
    ...jobs.flatMap(({ id, name, state, created, request }) =>
      state === "finished" && request.type === "clean"
        ? { run: { job: id }, label: `job ${name}, ${when(created)}`, method: request.options.method }
        : [],
    ),
  ];
  const [wanted, setWanted] = useState("");
  const chosen = choices.find(({ run }) => pathOfRun(run) === wanted) ?? choices[0];
  if (!chosen) return null;
  return (
    <PasteBox run={chosen.run} method={chosen.method}>
      <Field label="Correct with">
        <select value={pathOfRun(chosen.run)} onChange={(event) => setWanted(event.currentTarget.value)}>
          {choices.map(({ run, label }) => (
            <option key={pathOfRun(run)} value={pathOfRun(run)}>
              {label}
            </option>
          ))}
        </select>
      </Field>
    </PasteBox>
  );
}
