import { counted } from "../../../../core/counted.js";
import { headlinesOf } from "../../../../pipeline/report/headlines.js";
import { errorShare } from "../../../../pipeline/run/file-ranking.js";
import type { RunSummary } from "../../../api/routes/summary.js";
import { urlOf } from "../api.js";
import { useAnswer } from "../hooks.js";
import { count } from "../parts/format.js";
import { Hint, Section, Table, type View, Waiting } from "../parts/layout.js";
import { Corrections } from "./corrections.js";
import { Downloads, Export } from "./downloads.js";
import { Headlines } from "./headlines.js";
import { LookUp } from "./look-up.js";
import { PasteBox } from "./paste-box.js";
import { pathOfRun, type RunName } from "./run-name.js";

const WORST_SHOWN = 5;

function WorstFiles({ path, files }: { path: string; files: RunSummary["worstFiles"] }): View {
  if (files.length === 0) return null;
  return (
    <Section title="Files with most errors">
      <Hint>
        The first to scan or check again. <a href={urlOf(`${path}/files/files.tsv`)}>files.tsv</a> ranks them all.
      </Hint>
      <Table
        titles={["File", "#Share", "#Errors"]}
        rows={files
          .slice(0, WORST_SHOWN)
          .map((file) => [
            file.name,
            <bdi>{file.name}</bdi>,
            `${(100 * errorShare(file)).toFixed(1)}%`,
            count(file.errors),
          ])}
      />
    </Section>
  );
}

export function RunResults({ run }: { run: RunName }): View {
  const path = pathOfRun(run);
  const { value: summary, failed } = useAnswer<RunSummary>(`${path}/summary`);
  if (!summary) return <Waiting failed={failed} />;
  return (
    <>
      <Headlines items={headlinesOf(summary.counts)} />
      <div class="row">
        <a href={`#${path}/review`} class="button primary">
          Review the errors
        </a>
        <a href={urlOf(`${path}/files/report.html`)} class="button" target="_blank" rel="noopener">
          Open the report
        </a>
        {summary.decided > 0 && <a href={`#${path}/decisions`}>With {counted(summary.decided, "decision")}</a>}
      </div>
      <Corrections title="Commonest corrections" errors={summary.corrections} first={8}>
        Safe to apply unattended.
      </Corrections>
      <Corrections title="Commonest errors to review" errors={summary.doubtful} first={4}>
        Likely errors, which are only changed once you accept them, or where their context speaks for it.
      </Corrections>
      <PasteBox run={run} method={summary.method} />
      <div class="pair">
        <LookUp path={path} />
        <WorstFiles path={path} files={summary.worstFiles} />
      </div>
      <div class="pair">
        <Downloads path={path} files={summary.files} />
        <Export path={path} />
      </div>
    </>
  );
}
