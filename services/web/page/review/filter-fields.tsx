import { useShowing } from "../hooks.js";
import type { View } from "../parts/layout.js";
import type { Queue } from "./queue.js";

type Bound = "minCount" | "maxCount" | "minConfidence" | "maxConfidence";

// Gives the keys back to the review.
function leave(event: KeyboardEvent): void {
  if (event.key === "Enter" || event.key === "Escape") (event.target as HTMLElement).blur();
}

/** For a confusion that is too rare to have a chip. */
export function Letters({ queue, side }: { queue: Queue; side: "written" | "meant" }): View {
  const input = useShowing(queue.filter[side] ?? "");
  const change = (): void => queue.setFilter({ ...queue.filter, [side]: input.current?.value.trim() || undefined });
  return (
    <input
      ref={input}
      aria-label={`Letters ${side}`}
      placeholder={side}
      dir="auto"
      autocapitalize="none"
      onChange={change}
      onKeyDown={leave}
    />
  );
}

export function Limit({ queue, bound, label }: { queue: Queue; bound: Bound; label: string }): View {
  const [set, scale] = [queue.filter[bound], bound.endsWith("Confidence") ? 100 : 1];
  const input = useShowing(set === undefined ? "" : String(Math.round(set * scale)));
  function change(field: HTMLInputElement): void {
    const value = field.value === "" ? undefined : field.valueAsNumber / scale;
    if (field.reportValidity()) queue.setFilter({ ...queue.filter, [bound]: value });
  }
  return (
    <input
      ref={input}
      type="number"
      min="0"
      max={scale === 1 ? undefined : scale}
      aria-label={label}
      placeholder={bound.startsWith("min") ? "from" : "to"}
      onChange={(event) => change(event.currentTarget)}
      onKeyDown={leave}
    />
  );
}
