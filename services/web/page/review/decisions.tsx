import { useState } from "preact/hooks";
import { counted } from "../../../../core/counted.js";
import type { ListedDecision } from "../../../api/routes/decisions.js";
import { send } from "../api.js";
import { useAnswer, useShowing } from "../hooks.js";
import { Button } from "../parts/controls.js";
import { when } from "../parts/format.js";
import { Hint, Section, type View, Waiting } from "../parts/layout.js";
import { showProblem } from "../problems.js";
import { Groups } from "./groups.js";
import { DONE } from "./made.js";
import type { Choice, Verdict } from "./queue.js";

const PAGE_SIZE = 50;
const VERDICTS: [Verdict, string][] = [
  ["accept", "Accept"],
  ["reject", "Reject"],
  ["context", "Context"],
];

function Row({ decision, change }: { decision: ListedDecision; change: (choice: Choice) => Promise<void> }): View {
  const { word, verdict, correction = "", time } = decision;
  const input = useShowing(correction);
  function retype({ value }: HTMLInputElement): void {
    if (value.trim() !== "") change({ verdict: "accept", correction: value }).catch(showProblem);
  }
  return (
    <li aria-label={word}>
      <bdi class="strong">{word}</bdi>
      <input
        ref={input}
        aria-label={`Correction of ${word}`}
        placeholder={DONE[verdict]}
        dir="auto"
        spellcheck={false}
        onChange={(event) => retype(event.currentTarget)}
      />
      <span class="chips">
        {VERDICTS.map(([each, label]) => (
          <Button
            key={each}
            class="chip"
            pressed={each === verdict}
            action={() => each === verdict || change({ verdict: each })}
          >
            {label}
          </Button>
        ))}
        <Button class="chip more" action={() => change({ verdict: "undo" })}>
          Undo
        </Button>
      </span>
      <small>{when(time)}</small>
    </li>
  );
}

/** Every decision that stands, to be changed or taken back. */
export function Decisions({ path }: { path: string }): View {
  const { value, failed, refresh } = useAnswer<{ decisions: ListedDecision[] }>(`${path}/decisions`);
  const [sought, setSought] = useState("");
  const [most, setMost] = useState(PAGE_SIZE);
  // Latest first, by the times at the start of the visit, so that a row stays where it is when it is changed.
  const [firstTimes] = useState(new Map<string, string>());
  if (!value) return <Waiting failed={failed} />;
  for (const { word, time } of value.decisions) if (!firstTimes.has(word)) firstTimes.set(word, time);
  const timeOf = ({ word }: ListedDecision): number => Date.parse(firstTimes.get(word) ?? "");
  const decisions = value.decisions.toSorted((a, b) => timeOf(b) - timeOf(a));
  const found = decisions.filter(({ word, correction = "", verdict }) =>
    [word, correction, DONE[verdict]].some((text) => text.includes(sought.trim().toLowerCase())),
  );
  const change = (word: string, choice: Choice): Promise<void> =>
    send("POST", `${path}/decisions`, { word, ...choice }).then(refresh);
  return (
    <>
      <div class="row">
        <h1>Decisions</h1>
        <a href={`#${path}/review`} class="button">
          Back to the review
        </a>
        <a href={`#${path}`} class="button">
          Back to the results
        </a>
      </div>
      <Groups
        decisions={decisions}
        undo={(group) => send("DELETE", `${path}/decisions/groups/${group}`).then(refresh)}
      />
      <Section title={counted(decisions.length, "decision")}>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search words or verdicts"
          onInput={(event) => setSought(event.currentTarget.value)}
        />
        <ul class="plain decided">
          {found.slice(0, most).map((decision) => (
            <Row key={decision.word} decision={decision} change={(choice) => change(decision.word, choice)} />
          ))}
        </ul>
        {found.length === 0 && <Hint>{decisions.length === 0 ? "None yet." : "None match."}</Hint>}
        {found.length > most && <Button action={() => setMost(most + 4 * PAGE_SIZE)}>Show more</Button>}
      </Section>
    </>
  );
}
