import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { counted } from "../../../../core/counted.js";
import { kindName } from "../../../../pipeline/report/kind-names.js";
import { count, percent } from "../parts/format.js";
import { Badge, Correction, Hint, type View } from "../parts/layout.js";
import { Reasons } from "../results/reasons.js";
import { KeyButton } from "./keys.js";
import type { Item, Queue } from "./queue.js";

interface RetypeProps {
  correction: string;
  save: (correction: string) => void;
  close: () => void;
}

function Retype({ correction, save, close }: RetypeProps): View {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  function submit(event: Event): void {
    event.preventDefault();
    save(input.current?.value ?? correction);
  }
  return (
    <form class="row" onSubmit={submit} onKeyDown={({ key }) => key === "Escape" && close()}>
      <input ref={input} required defaultValue={correction} aria-label="Correction" dir="auto" spellcheck={false} />
      <button type="submit" class="primary">
        Save
      </button>
    </form>
  );
}

function Caution({ item: { typo, common, kind } }: { item: Item }): View {
  if (kind === "split-word")
    return <Hint>Once accepted, this piece is still only joined to its other half, and never replaced.</Hint>;
  if (!common) return null;
  return (
    <p class="notice">
      “<bdi>{typo}</bdi>” is common here, and is spelt like a word. Accepting changes every one. If some are right,
      choose “Depends on context”.
    </p>
  );
}

/** The error to decide on. */
export function Card({ path, item, queue }: { path: string; item: Item; queue: Queue }): View {
  const { typo, correction, kind, typoCount, correctionCount, confidence, safe, common, examples } = item;
  const [retyping, setRetyping] = useState(false);
  const accept = (correction: string): void => queue.decide({ verdict: "accept", correction });
  const others = item.alternatives.slice(0, 9);
  return (
    <section class="review" aria-label="The error to decide on">
      <p class="proposal">
        <Correction typo={typo} correction={correction} />
      </p>
      <Hint>
        {kindName(kind)} · seen {counted(typoCount, "time")} against {count(correctionCount)}
        {confidence !== null && ` · ${percent(confidence)} sure that it is an error`} {safe && <Badge of="safe" />}
      </Hint>
      <div class="row">
        <KeyButton shortcut="A" action={() => accept(correction)} class={common ? "" : "primary"}>
          Accept
        </KeyButton>
        <KeyButton shortcut="R" action={() => queue.decide({ verdict: "reject" })}>
          Reject
        </KeyButton>
        <KeyButton shortcut="C" action={() => queue.decide({ verdict: "context" })} class={common ? "primary" : ""}>
          Depends on context
        </KeyButton>
        <KeyButton shortcut="E" action={() => setRetyping(true)}>
          Retype
        </KeyButton>
        <KeyButton shortcut="S" action={() => queue.skip()}>
          Skip
        </KeyButton>
      </div>
      {retyping && <Retype correction={correction} save={accept} close={() => setRetyping(false)} />}
      {others.length > 0 && (
        <div class="row">
          <small>Or correct to</small>
          {others.map((other, i) => (
            <KeyButton key={other} shortcut={String(i + 1)} action={() => accept(other)} class="small">
              <bdi>{other}</bdi>
            </KeyButton>
          ))}
        </div>
      )}
      <Caution item={item} />
      {examples.length > 0 && <h3>In the text</h3>}
      <ul class="plain examples">
        {examples.map(([before, found, after]) => (
          <li key={before + found + after} dir="auto">
            {before}
            <mark>{found}</mark>
            {after}
          </li>
        ))}
      </ul>
      <h3>Why</h3>
      <Reasons path={path} word={typo} meanwhile={item.reason} />
    </section>
  );
}
