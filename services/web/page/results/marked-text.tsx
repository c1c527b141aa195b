import { useState } from "preact/hooks";
import { kindName } from "../../../../pipeline/report/kind-names.js";
import type { MarkedChange, MarkedPart } from "../../../../pipeline/text/marked-text.js";
import { percent } from "../parts/format.js";
import { Correction, type View } from "../parts/layout.js";
import { Reasons } from "./reasons.js";

function reasonOf({ action, kind, confidence, reason }: MarkedChange): string {
  const sureness = confidence === null ? "" : `, ${percent(confidence)} sure that it is an error`;
  const left = reason ? `; left as it is, since ${reason}` : action === "flag" ? "; too doubtful to change" : "";
  return kindName(kind) + sureness + left;
}

function Why({ change, runPath }: { change: MarkedChange; runPath: string }): View {
  const { original, action, replacement, suggestions } = change;
  const [best = "", ...others] = suggestions;
  return (
    <div class="why">
      <p>
        <Correction typo={original} correction={action === "flag" ? best : replacement} /> · {reasonOf(change)}
        {others.length > 0 && <small> · or else {others.join(", ")}</small>}
      </p>
      {/* The run judges single words, and knows nothing of a join. */}
      {!/\s/.test(original) && (
        <>
          <small>The word alone, without this context:</small>
          <Reasons path={runPath} word={original} />
        </>
      )}
    </div>
  );
}

interface MarkedTextProps {
  parts: MarkedPart[];
  runPath: string;
  /** Whether each change is followed by its kind. */
  labelled?: boolean;
}

/** A text with its changes. Each is a button that shows its reasons below the text. */
export function MarkedText({ parts, runPath, labelled }: MarkedTextProps): View {
  const [chosen, setChosen] = useState<MarkedChange>();
  const shown = chosen && parts.includes(chosen) ? chosen : undefined;
  const mark = (change: MarkedChange): View => (
    <button
      type="button"
      class="change"
      title={reasonOf(change)}
      aria-expanded={change === shown}
      onClick={() => setChosen(change === shown ? undefined : change)}
    >
      {change.action === "flag" ? <mark>{change.original}</mark> : <del>{change.original}</del>}
      {change.action === "correct" && <ins>{change.replacement}</ins>}
      {labelled && (
        <small>{change.action === "flag" ? `${change.suggestions[0] ?? ""}?` : kindName(change.kind)}</small>
      )}
    </button>
  );
  return (
    <div>
      <div class="marked" dir="auto">
        {parts.map((part) => (typeof part === "string" ? part : mark(part)))}
      </div>
      <div class="below" aria-live="polite">
        {shown && <Why change={shown} runPath={runPath} />}
      </div>
    </div>
  );
}
