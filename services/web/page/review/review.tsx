import { useLayoutEffect, useMemo, useReducer } from "preact/hooks";
import { counted } from "../../../../core/counted.js";
import { count } from "../parts/format.js";
import { Correction, Hint, Section, type View } from "../parts/layout.js";
import { showProblem } from "../problems.js";
import { Card } from "./card.js";
import { Filter, isFiltered } from "./filter.js";
import { KeyButton, useShortcuts } from "./keys.js";
import { MadeList } from "./made.js";
import { type Item, Queue } from "./queue.js";

const NEXT_SHOWN = 12;

function useQueue(path: string): Queue {
  const [, redraw] = useReducer<number, void>((draws) => draws + 1, 0);
  const queue = useMemo(() => new Queue(path, redraw, showProblem), [path]);
  useLayoutEffect(() => {
    const holdBack = (event: Event): unknown => queue.unsaved > 0 && event.preventDefault();
    addEventListener("beforeunload", holdBack);
    queue.setFilter({});
    return () => removeEventListener("beforeunload", holdBack);
  }, [queue]);
  return queue;
}

function Pairs({ items, more = 0 }: { items: Item[]; more?: number }): View {
  return (
    <ul class="pairs">
      {items.map((item) => (
        <li key={item.typo}>
          <Correction {...item} />
        </li>
      ))}
      {more > 0 && (
        <li>
          <small>and {count(more)} more</small>
        </li>
      )}
    </ul>
  );
}

function Group({ queue, size }: { queue: Queue; size: number }): View {
  // On a phone the filter lies far below.
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, []);
  return (
    <Section title={`${counted(size, "error")} in this group`}>
      <Pairs items={queue.items} more={size - queue.items.length} />
      <div class="row">
        <KeyButton shortcut="Shift+A" action={() => queue.decideGroup("accept")}>
          Accept all {count(size)}
        </KeyButton>
        <KeyButton shortcut="Shift+R" action={() => queue.decideGroup("reject")}>
          Reject all {count(size)}
        </KeyButton>
        <KeyButton shortcut="Shift+C" action={() => queue.decideGroup("context")}>
          Leave all to context
        </KeyButton>
      </div>
      <small class="as-files">Accepting leaves common words to their context. One undo takes the group back.</small>
    </Section>
  );
}

function NothingLeft({ queue }: { queue: Queue }): View {
  const { matching = 0, undecided = 0 } = queue.counts ?? {};
  if (queue.stale || queue.unsaved > 0) return <Hint>Loading…</Hint>;
  return (
    <Section title={undecided > matching ? "Nothing left in this group" : "Nothing left to review"}>
      {matching > 0 ? (
        <button type="button" onClick={() => queue.setFilter(queue.filter)}>
          See what you skipped
        </button>
      ) : (
        <Hint>{undecided > 0 ? "Clear the filter to go on." : "The downloads have all decisions applied."}</Hint>
      )}
    </Section>
  );
}

export function Review({ path }: { path: string }): View {
  const queue = useQueue(path);
  useShortcuts();
  const { counts, filter, stale, unsaved } = queue;
  const [item, ...next] = queue.items;
  const group = isFiltered(filter) && !stale ? (counts?.matching ?? 0) : 0;
  return (
    <>
      <div class="row">
        <h1>Review</h1>
        <a href={`#${path}`} class="button">
          Back to the results
        </a>
      </div>
      <Hint>
        {counts &&
          `${count(counts.decided)} decided, ${count(counts.undecided)} to go; the uncertain and frequent come first. ${unsaved > 0 ? "Saving…" : "All saved."}`}
      </Hint>
      <div class="with-side">
        <div class="stack">
          {group > 0 && <Group queue={queue} size={group} />}
          <div aria-live="polite">
            {item ? <Card key={item.typo} path={path} item={item} queue={queue} /> : <NothingLeft queue={queue} />}
          </div>
          <div class="pair halves">
            <MadeList path={path} queue={queue} />
            {group === 0 && next.length > 0 && (
              <Section title="Next">
                <Pairs items={next.slice(0, NEXT_SHOWN)} />
              </Section>
            )}
          </div>
        </div>
        <Filter queue={queue} />
      </div>
    </>
  );
}
