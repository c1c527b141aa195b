import { LINE_FEED } from "../../formats/bytes.js";
import type { DecodedSource } from "../../formats/decode.js";
import type { TextFormat } from "../../formats/documents/document-format.js";
import type { Prose, Range } from "../../formats/documents/model/prose.js";
import { offsetAt } from "../../formats/documents/model/source-offsets.js";
import { readDocument } from "../../formats/documents/read-document.js";
import type { LoggedChange } from "../../formats/text/logged-change.js";
import { OffsetFinder } from "./offset-finder.js";

/** A change as a reader sees it, without the markup and escapes of its file. */
export type MarkedChange = Pick<
  LoggedChange,
  "original" | "replacement" | "action" | "kind" | "confidence" | "suggestions" | "reason"
>;
export type MarkedPart = string | MarkedChange;

/** A line of prose with its changes, or as much of a long one as lies around them. */
export interface MarkedPassage {
  /** In the file; in Parquet, the record. */
  line: number;
  parts: MarkedPart[];
}

type Placed = Range & { change: LoggedChange };

const CONTEXT_BYTES = 100;

function marked(change: LoggedChange, replacement = change.suggestions[0]): MarkedChange {
  const { text, action, kind, confidence, suggestions, reason } = change;
  const original = text ?? change.original;
  return {
    original,
    replacement: action === "flag" ? original : replacement,
    action,
    kind,
    confidence,
    suggestions,
    reason,
  };
}

/** For changes that have no text to stand in. */
export function withoutContext(changes: LoggedChange[]): MarkedPassage[] {
  const placeOf = ({ field, record, line }: LoggedChange): number => (field === undefined ? line : (record ?? line));
  return changes.flatMap((change) => (change.repeat ? [] : { line: placeOf(change), parts: [marked(change)] }));
}

/** The prose that came from a range of the source. */
function proseAt(prose: Prose, { start, end }: Range): Range | undefined {
  const touched = prose.spans.filter((span) => span.source < end && span.sourceEnd > start);
  const [first, last] = [touched[0], touched[touched.length - 1]];
  if (!first) return undefined;
  return { start: offsetAt(prose, first, start), end: offsetAt(prose, last, end) };
}

/** Markup may have let an edit touch only a part of the words that it corrects. */
function wholeWords(text: Buffer, part: Range, { action, suggestions, text: read }: LoggedChange): Range {
  const words = Buffer.from(action === "flag" ? (read ?? "") : suggestions[0]);
  const start = read === undefined ? -1 : text.lastIndexOf(words, part.start);
  return start >= 0 && start + words.length > part.start ? { start, end: start + words.length } : part;
}

function textBefore(text: Buffer, start: number): string {
  const from = Math.max(0, start - CONTEXT_BYTES);
  const lines = text.toString("utf8", from, start).split(/[\r\n]/);
  return lines.length > 1 || from === 0 ? lines[lines.length - 1] : lines[0].replace(/^\S*/, "…");
}

function textAfter(text: Buffer, end: number): string {
  const lines = text.toString("utf8", end, end + CONTEXT_BYTES).split(/[\r\n]/);
  return lines.length > 1 || end + CONTEXT_BYTES >= text.length ? lines[0] : lines[0].replace(/\S*$/, "…");
}

function passagesOf(text: Buffer, placed: Placed[]): MarkedPassage[] {
  const passages: MarkedPassage[] = [];
  let done = 0;
  for (const { start, end, change } of placed.toSorted((a, b) => a.start - b.start)) {
    // One correction may have edited several pieces of its words.
    if (start < done) continue;
    const between = text.subarray(done, start);
    const open = between.length > 2 * CONTEXT_BYTES || between.includes(LINE_FEED) ? undefined : passages.at(-1);
    const parts = [marked(change, text.toString("utf8", start, end)), textAfter(text, end)];
    if (open) open.parts.splice(-1, 1, between.toString(), ...parts);
    else passages.push({ line: change.line, parts: [textBefore(text, start), ...parts] });
    done = end;
  }
  return passages;
}

/** Shows some of an edited file's logged changes, in the prose around them. It reads no further than the last. */
export async function markedText(
  edited: DecodedSource,
  format: TextFormat,
  changes: LoggedChange[],
): Promise<MarkedPassage[]> {
  if (format.type === "parquet") return withoutContext(changes);
  const passages: MarkedPassage[] = [];
  const offsets = new OffsetFinder(edited.packaging);
  const waiting = [...changes];
  const shown = new Set<string>();
  for await (const { source, prose } of readDocument(edited, format)) {
    offsets.enter(source);
    const placed: Placed[] = [];
    while (waiting.length > 0) {
      const start = offsets.find(waiting[0].outputOffset);
      if (start === undefined) break;
      const change = waiting.shift() as LoggedChange;
      const part = proseAt(prose, { start, end: start + Buffer.byteLength(change.replacement) });
      if (part) placed.push({ ...wholeWords(prose.text, part, change), change });
    }
    passages.push(...passagesOf(prose.text, placed));
    for (const { change } of placed) shown.add(change.suggestions[0]);
    if (waiting.length === 0) break;
  }
  // A correction that a document repeats is logged at each place, and only one of those lies in its prose.
  const unplaced = changes.filter(({ suggestions }) => !shown.has(suggestions[0]));
  return [...passages, ...withoutContext(unplaced)].sort((a, b) => a.line - b.line);
}
