import type { ListedDecision } from "../../../api/routes/decisions.js";
import { Button } from "../parts/controls.js";
import { count, when } from "../parts/format.js";
import { Section, type View } from "../parts/layout.js";
import { DONE } from "./made.js";

const NAMED = 6;

function Members({ members }: { members: ListedDecision[] }): View {
  const outcomes = Object.entries(DONE).flatMap(([verdict, done]) => {
    const some = members.filter((each) => each.verdict === verdict);
    return some.length > 0 ? `${count(some.length)} ${done}` : [];
  });
  const named = members.slice(0, NAMED).map(({ word }) => word);
  return (
    <span>
      {outcomes.join(", ")}: <bdi>{named.join(", ")}</bdi>
      {members.length > NAMED && ", …"} <small>{when(members[0].time)}</small>
    </span>
  );
}

/** The groups of which a decision still stands. */
export function Groups({ decisions, undo }: { decisions: ListedDecision[]; undo: (group: string) => unknown }): View {
  const ids = [...new Set(decisions.flatMap(({ group }) => group ?? []))];
  if (ids.length === 0) return null;
  return (
    <Section title="Groups">
      <ul class="plain ruled">
        {ids.map((id) => (
          <li key={id}>
            <Members members={decisions.filter(({ group }) => group === id)} />
            <Button class="small" action={() => undo(id)}>
              Undo the group
            </Button>
          </li>
        ))}
      </ul>
    </Section>
  );
}
