import { Fragment } from "preact";
import { useState } from "preact/hooks";
import type { Rebuilt } from "../../../api/routes/lexicons.js";
import type { LexiconStatus } from "../../../scheduler/lexicon-control.js";
import { call, send } from "../api.js";
import { useAnswer } from "../hooks.js";
import { Button, DeleteButton } from "../parts/controls.js";
import { when } from "../parts/format.js";
import { Badge, Hint, Section, type View, Waiting } from "../parts/layout.js";
import { Failure } from "../parts/messages.js";
import { isUnderWay, StageBars } from "../parts/progress.js";
import { RunResults } from "../results/run-results.js";
import { LastRebuild, scheduleOf } from "./schedule.js";
import { Sources } from "./sources.js";
import { Difference, Versions } from "./versions.js";

const REFRESH_MS = 1000;

export function Lexicon({ path }: { path: string }): View {
  const { value: lexicon, failed, refresh } = useAnswer<LexiconStatus>(path, () => REFRESH_MS);
  const [notice, setNotice] = useState("");
  if (!lexicon) return <Waiting failed={failed} />;
  const { name, latest, paused, nextRebuild, sources } = lexicon;
  const job = lexicon.lastRebuild?.job;

  const change = (method: string, route: string, json: object): Promise<void> =>
    send(method, path + route, json).then(refresh);
  async function rebuild(): Promise<void> {
    const { status } = await call<Rebuilt>("POST", `${path}/rebuild`, {});
    setNotice(status === "unchanged" ? "Nothing has changed since the last version." : "");
    await refresh();
  }

  return (
    <>
      <div class="row">
        <h1>
          {name} {latest && <Badge of={`version ${latest.version}`} />}
        </h1>
        <Button action={rebuild}>Rebuild now</Button>
        <Button action={() => change("PATCH", "", { paused: !paused })}>{paused ? "Resume" : "Pause"}</Button>
        <DeleteButton
          path={path}
          question="Delete this lexicon, with its versions and decisions? Its source files stay."
        />
      </div>
      <Hint>
        Schedule: {scheduleOf(lexicon)}.{nextRebuild && ` Next: ${when(nextRebuild)}.`} Last:{" "}
        <LastRebuild lexicon={lexicon} />
      </Hint>
      <Failure message={job?.error && `The last rebuild failed: ${job.error}`} />
      <p class="notice" role="status">
        {notice}
      </p>
      {job && isUnderWay(job) && (
        <Section title="Rebuilding">
          <StageBars job={job} />
        </Section>
      )}
      {latest ? (
        <Fragment key={latest.version}>
          <RunResults run={{ lexicon: name }} />
          <Difference path={path} latest={latest} />
          <Versions
            path={path}
            latest={latest.version}
            rollBack={(version) => change("POST", "/rollback", { version })}
          />
        </Fragment>
      ) : (
        <Hint>There is no version yet. Add files, then rebuild.</Hint>
      )}
      <Sources key="sources" path={path} folder={sources[0].replace(/\/?$/, "/")} />
    </>
  );
}
