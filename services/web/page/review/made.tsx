import { counted } from "../../../../core/counted.js";
import { urlOf } from "../api.js";
import { Correction, Hint, Section, type View } from "../parts/layout.js";
import { KeyButton } from "./keys.js";
import type { MadeGroup, MadeOne, Queue, Verdict } from "./queue.js";

const SHOWN = 5;

export const DONE: Record<Verdict, string> = { accept: "accepted", reject: "rejected", context: "left to context" };

function One({ made: { item, verdict, correction = "", replaced } }: { made: MadeOne }): View {
  const differs = replaced && (replaced.verdict !== verdict || (replaced.correction ?? "") !== correction);
  const theirs = replaced?.correction ?? (replaced?.verdict === "context" ? "to leave it to context" : "to keep it");
  return (
    <li>
      {verdict === "accept" ? <Correction typo={item.typo} correction={correction} /> : <bdi>{item.typo}</bdi>}
      {verdict === "reject" && " stays"}
      {verdict === "context" && " depends on context"}
      {differs && <small class="conflict"> Someone else chose {theirs}. Undo puts that back.</small>}
    </li>
  );
}

function Group({ made: { verdict, saved } }: { made: MadeGroup }): View {
  if (!saved) return <li>A group…</li>;
  const { decided, leftToContext } = saved;
  return (
    <li>
      {counted(decided - leftToContext, "error")} {DONE[verdict]}
      {leftToContext > 0 && `, and ${counted(leftToContext, "common word")} left to context`}
    </li>
  );
}

/** This visit's last decisions, and the way to all of them. */
export function MadeList({ path, queue }: { path: string; queue: Queue }): View {
  const latest = queue.made.slice(-SHOWN).reverse();
  const file = (name: string): View => <a href={urlOf(`${path}/decisions/${name}`)}>{name}</a>;
  return (
    <Section title="Your decisions">
      {latest.length === 0 && <Hint>None on this visit yet.</Hint>}
      <ul class="plain">
        {latest.map((made) => ("item" in made ? <One key={made} made={made} /> : <Group key={made} made={made} />))}
      </ul>
      <div class="row">
        {latest.length > 0 && (
          <KeyButton shortcut="U" action={() => queue.undo()}>
            Undo
          </KeyButton>
        )}
        <a href={`#${path}/decisions`}>All decisions</a>
      </div>
      <small class="as-files">
        As files: {file("keep.txt")}, {file("known-errors.tsv")}
      </small>
    </Section>
  );
}
