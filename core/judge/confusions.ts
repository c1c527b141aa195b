import { differenceOf } from "./difference.js";
import type { Finding, Pattern } from "./judge.js";

const LONGEST_SIDE = 2;

/** The letters that were meant, and those that stand for them. A lost or added letter is shown with the one before it. */
export function confusionOf({ typo, correction, kind }: Finding): Pick<Pattern, "from" | "to"> | undefined {
  if (kind === "run-on" || kind === "split-word") return undefined;
  const difference = differenceOf(correction, typo);
  const anchor = difference.from && difference.to ? "" : ([...difference.before].at(-1) ?? "");
  const [from, to] = [anchor + difference.from, anchor + difference.to];
  return [from, to].every((side) => side !== "" && [...side].length <= LONGEST_SIDE) ? { from, to } : undefined;
}
