import { useState } from "preact/hooks";
import { inContext } from "../../../../pipeline/report/in-context.js";
import type { RunSummary } from "../../../api/routes/summary.js";
import { count } from "../parts/format.js";
import { Correction, Hint, type Parent, Section, type View } from "../parts/layout.js";

type WordErrors = RunSummary["corrections"];

function Line({ error }: { error: WordErrors[number] }): View {
  const [line] = inContext(error);
  return (
    <li>
      <span>
        <Correction {...error} /> <small>{count(error.typoCount)}×</small>
      </span>
      {line && (
        <span class="context" dir="auto">
          {line.before}
          <del>{line.wrong}</del>
          <ins>{line.right}</ins>
          {line.after}
        </span>
      )}
    </li>
  );
}

interface CorrectionsProps extends Parent {
  title: string;
  errors: WordErrors;
  /** How many are shown before the reader asks for more. */
  first: number;
}

/** Errors in context, before and after. */
export function Corrections({ title, errors, first, children }: CorrectionsProps): View {
  const [all, setAll] = useState(false);
  if (errors.length === 0) return null;
  return (
    <Section title={title}>
      <Hint>{children}</Hint>
      <ul class="corrections">
        {errors.slice(0, all ? undefined : first).map((error) => (
          <Line key={error.typo} error={error} />
        ))}
      </ul>
      {errors.length > first && (
        <button type="button" class="small" onClick={() => setAll(!all)}>
          {all ? "Show fewer" : "Show more"}
        </button>
      )}
    </Section>
  );
}
