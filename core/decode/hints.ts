import type { Change, WordConfidence } from "../correct/change.js";
import type { Span } from "./edits.js";
import { type SourceLine, withoutBreaks } from "./lines.js";

/** A word that the first reading doubts, with its suggestions, best first. */
export interface Hint extends Span {
  suggestions: string[];
  corrects: boolean;
  confidence: number;
}

export interface FirstChange extends Change {
  /** By a person, in review. */
  isAccepted?: boolean;
}

/** A line with what others have said of it. Offsets are in its text. */
export interface Line {
  text: string;
  hints: Hint[];
  /** What is settled already, and may not be edited. */
  settled?: Span[];
  /** The OCR engine's own confidences. */
  confidences?: WordConfidence[];
}

/** For each line, the items that overlap it. Both are in order. */
export function byLine<Item extends Span>(lines: SourceLine[], items: readonly Item[]): Item[][] {
  let first = 0;
  return lines.map(({ start, end }) => {
    while (first < items.length && items[first].end <= start) first++;
    let last = first;
    while (last < items.length && items[last].start < end) last++;
    return items.slice(first, last);
  });
}

/** The user's own corrections stand, and so does a change that reaches beyond the line. */
export const isSettled = ({ kind, start, end, action, isAccepted = false }: FirstChange, line: SourceLine): boolean =>
  isAccepted ||
  kind === "known" ||
  start < line.start ||
  end > line.end ||
  (kind === "real-word" && action === "correct");

/** A flag on a real word is only raised on request, and must not change what is corrected. */
export const isHint = (change: Change, line: SourceLine): boolean =>
  change.kind !== "real-word" && change.suggestions.length > 0 && !isSettled(change, line);

export function hinted(block: Buffer, line: SourceLine, changes: Change[], confidences: WordConfidence[] = []): Line {
  const place = ({ start, end }: Span): Span => ({
    start: line.placeOf(block, Math.max(start, line.start)),
    end: line.placeOf(block, Math.min(end, line.end)),
  });
  return {
    text: line.text,
    hints: changes
      .filter((change) => isHint(change, line))
      .map((change) => ({
        ...place(change),
        suggestions: change.suggestions.map(withoutBreaks),
        corrects: change.action === "correct",
        confidence: change.confidence ?? 1,
      })),
    settled: changes.filter((change) => isSettled(change, line)).map(place),
    confidences: confidences.map((each) => ({ ...place(each), value: each.value })),
  };
}
