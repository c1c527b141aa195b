import type { LexiconStatus } from "../../../scheduler/lexicon-control.js";
import { call } from "../api.js";
import { LastRebuild, scheduleOf } from "../lexicon/schedule.js";
import { Field, Form, textOf } from "../parts/controls.js";
import { Hint, Section, Table, type View } from "../parts/layout.js";
import { Options, settingsOf } from "../parts/options.js";

async function create(fields: FormData): Promise<void> {
  const [name, cron, timeZone] = ["name", "cron", "timeZone"].map((field) => textOf(fields, field));
  await call("POST", "/lexicons", { ...(await settingsOf(fields)), name, cron, timeZone });
  location.hash = `/lexicons/${name}`;
}

function NewLexicon(): View {
  return (
    <details>
      <summary>New lexicon</summary>
      <Form label="Create" action={create}>
        <div class="fields">
          <Field label="Name">
            <input name="name" required placeholder="news-en" />
          </Field>
          <Field label="Schedule" help="a cron pattern: minute, hour, day, month, weekday">
            <input name="cron" required defaultValue="0 3 * * *" />
          </Field>
          <Field label="Time zone">
            <input name="timeZone" required defaultValue={Intl.DateTimeFormat().resolvedOptions().timeZone} />
          </Field>
        </div>
        <Options />
      </Form>
    </details>
  );
}

export function Lexicons({ lexicons }: { lexicons: LexiconStatus[] }): View {
  return (
    <Section title="Lexicons">
      {lexicons.length === 0 ? (
        <Hint>No lexicons yet. A lexicon is rebuilt every night from files that you keep adding.</Hint>
      ) : (
        <Table
          titles={["Name", "Version", "Schedule", "Last rebuild"]}
          rows={lexicons.map((lexicon) => [
            lexicon.name,
            <a href={`#/lexicons/${lexicon.name}`}>{lexicon.name}</a>,
            lexicon.latest?.version ?? "none",
            scheduleOf(lexicon),
            <LastRebuild lexicon={lexicon} />,
          ])}
        />
      )}
      <NewLexicon />
    </Section>
  );
}
