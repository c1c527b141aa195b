import { useRef, useState } from "preact/hooks";
import { kindName } from "../../../../pipeline/report/kind-names.js";
import type { ReviewFilter } from "../../../../pipeline/review/review-list.js";
import { count } from "../parts/format.js";
import type { Parent, View } from "../parts/layout.js";
import { Letters, Limit } from "./filter-fields.js";
import { KeyButton } from "./keys.js";
import type { Queue } from "./queue.js";

const FIRST_CONFUSIONS = 12;

export const isFiltered = (filter: ReviewFilter): boolean => Object.values(filter).some((each) => each !== undefined);

/** Sets a part of the filter, or clears it if it is set. */
function Chip({ queue, part, errors, children }: Parent & { queue: Queue; part: ReviewFilter; errors: number }): View {
  const names = Object.keys(part) as (keyof ReviewFilter)[];
  const isSet = names.every((name) => queue.filter[name] === part[name]);
  const cleared = Object.fromEntries(names.map((name) => [name, undefined]));
  const toggle = (): void => queue.setFilter({ ...queue.filter, ...(isSet ? cleared : part) });
  return (
    <button type="button" class="chip" aria-pressed={isSet} onClick={toggle}>
      {children} <small>{count(errors)}</small>
    </button>
  );
}

export function Filter({ queue }: { queue: Queue }): View {
  const { kinds = [], confusions = [] } = queue.counts ?? {};
  const [allConfusions, setAllConfusions] = useState(false);
  const panel = useRef<HTMLElement>(null);
  return (
    <section ref={panel} class="filter" aria-label="Filter">
      <div class="row">
        <KeyButton
          shortcut="F"
          class="small"
          action={() => panel.current?.querySelector<HTMLElement>(".chip, input")?.focus()}
        >
          Filter
        </KeyButton>
        {isFiltered(queue.filter) && (
          <KeyButton shortcut="X" class="small" action={() => queue.setFilter({})}>
            Clear
          </KeyButton>
        )}
      </div>
      <h3>Confusion</h3>
      <div class="chips">
        {confusions.slice(0, allConfusions ? undefined : FIRST_CONFUSIONS).map(({ written, meant, errors }) => (
          <Chip key={`${written} ${meant}`} queue={queue} part={{ written, meant }} errors={errors}>
            <bdi>{written}</bdi> → <bdi>{meant}</bdi>
          </Chip>
        ))}
        {confusions.length > FIRST_CONFUSIONS && (
          <button type="button" class="chip more" onClick={() => setAllConfusions(!allConfusions)}>
            {allConfusions ? "fewer" : "more"}
          </button>
        )}
      </div>
      <div class="letters">
        <Letters queue={queue} side="written" /> → <Letters queue={queue} side="meant" />
      </div>
      {kinds.length > 0 && <h3>Kind</h3>}
      <div class="chips">
        {kinds.map(({ kind, errors }) => (
          <Chip key={kind} queue={queue} part={{ kind }} errors={errors}>
            {kindName(kind)}
          </Chip>
        ))}
      </div>
      <div class="limits">
        <h3>Times seen</h3>
        <h3>Confidence, %</h3>
        <Limit queue={queue} bound="minCount" label="Seen at least" />
        <Limit queue={queue} bound="maxCount" label="Seen at most" />
        <Limit queue={queue} bound="minConfidence" label="Confidence at least" />
        <Limit queue={queue} bound="maxConfidence" label="Confidence at most" />
      </div>
    </section>
  );
}
