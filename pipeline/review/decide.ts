import { InputError, quoted } from "../../core/input-error.js";
import { folded } from "../../core/words.js";
import { type Decision, isPieceOf } from "../run/decisions.js";
import type { ReviewItem } from "./review-list.js";

/** @param typed a correction in place of the run's own */
export function acceptance(word: string, item?: ReviewItem, typed?: string): Decision {
  const correction = typed === undefined ? item?.correction : folded(typed).replace(/\s+/g, " ");
  if (correction === undefined) throw new InputError(`the run has no correction for ${quoted(word)}. Give one.`);
  if (correction.split(" ").includes(word))
    throw new InputError(`the correction repeats ${quoted(word)}. Reject the entry to keep the word as it is.`);
  return { word, verdict: "accept", correction, ...(isPieceOf(correction, item) && { piece: true }) };
}

/** Nobody reads a group word by word, so one that is accepted leaves its common words to their context. */
export function groupDecisions(items: ReviewItem[], verdict: Decision["verdict"]): Decision[] {
  return items.map((item) => {
    if (verdict !== "accept") return { word: item.typo, verdict };
    const needsContext = item.common || item.correction.split(" ").includes(item.typo);
    return needsContext ? { word: item.typo, verdict: "context" } : acceptance(item.typo, item);
  });
}
