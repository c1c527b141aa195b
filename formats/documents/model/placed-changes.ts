import { isUtf8 } from "node:buffer";
import { BREAK_MARKS } from "../../../core/context/line-end.js";
import type { Change, Editor } from "../../../core/correct/change.js";
import { lengthOf } from "../../../core/words.js";
import { indexAt, type Prose, type Range } from "./prose.js";
import { spliceRepeats } from "./repeats.js";
import { sourceOf } from "./source-offsets.js";
import { type Edit, type Encodable, splice, Unwritable } from "./splice.js";

/** A document's prose, and then the prose within that, if the text itself holds markup. The last is what is read. */
export type Layers = readonly Prose[];

/** An editor's change at one place in the source. One change may have several. */
export interface PlacedChange extends Range {
  change: Change;
  /** The new source text; undefined where the change is only flagged. */
  text: string | undefined;
  /** The words as they were read. */
  read: string;
  /** Why a correction could only be flagged. */
  reason?: string;
  record?: number;
  isRepeat: boolean;
}

const BROKEN_BEFORE = new RegExp(`\\p{L}[${BREAK_MARKS}]\\n\\n$`, "u");

/** Tells quickly whether a range overlaps any of many. */
function overlapTest(ranges: Range[], length: number): (range: Range) => boolean {
  if (ranges.length === 0) return () => false;
  const covered = new Uint8Array(length);
  for (const { start, end } of ranges) covered.fill(1, start, end);
  return ({ start, end }) => covered.subarray(start, end).includes(1);
}

/** Takes edits from one layer's prose to its source. */
class Layer {
  readonly isKept: (range: Range) => boolean;
  private readonly isMeasured: (range: Range) => boolean;

  constructor(readonly prose: Prose) {
    this.isKept = overlapTest(prose.kept, prose.length);
    this.isMeasured = overlapTest(prose.measured, prose.length);
  }

  splice(edit: Edit, encodable: Encodable): Edit[] {
    const { prose } = this;
    if (this.isMeasured(edit) && lengthOf(edit.text) !== lengthOf(prose.text.toString("utf8", edit.start, edit.end)))
      throw new Unwritable("it would shift the character offsets that the file records");
    return [...splice(prose, edit, encodable), ...spliceRepeats(prose, edit, encodable)];
  }

  /** The range in the source, unless the prose there is to stay as it is. */
  trace(range: Range): Range | undefined {
    const first = this.isKept(range) ? undefined : sourceOf(this.prose, range);
    if (!first) return undefined;
    const { spans } = this.prose;
    const last = spans[indexAt(spans, range.end - 1)];
    const end = sourceOf(this.prose, { start: Math.max(range.start, last.start), end: range.end })?.end ?? 0;
    return { start: first.start, end: Math.max(first.end, end) };
  }
}

/** Whether the range starts a passage with the rest of a word that the passage before broke off. */
function isSecondHalf({ text, source }: Prose, { start, end }: Range): boolean {
  if (text[start - 1] !== 0x0a || (text.buffer === source.buffer && text.byteOffset === source.byteOffset))
    return false;
  const before = text.toString("utf8", Math.max(0, start - 12), start);
  return BROKEN_BEFORE.test(before) && /^\p{Ll}/u.test(text.toString("utf8", start, end));
}

/**
 * Runs the editor over a section's prose, and places its changes in the source, in order.
 * @param obstacle why the file cannot take an edit of its source, if it cannot
 */
export function placeChanges(
  editor: Editor,
  layers: Layers,
  encodable: Encodable,
  obstacle: (edit: Edit) => string | undefined,
): PlacedChange[] {
  const [document, top] = [layers[0], layers[layers.length - 1]];
  if (top.length === 0) return [];
  const { text } = top;
  const changes = top.confidences.length > 0 ? editor.changesIn(text, top.confidences) : editor.changesIn(text);
  const downward = layers.map((prose) => new Layer(prose)).reverse();
  const placed: PlacedChange[] = [];
  for (const change of changes) {
    let traced: Range | undefined = change;
    let inDocument: Range = change;
    let first: Range | undefined = change;
    for (const layer of downward) {
      inDocument = traced ?? inDocument;
      traced &&= layer.trace(traced);
      first &&= sourceOf(layer.prose, first);
    }
    const bytes = text.subarray(change.start, change.end);
    if (!traced || !first || !isUtf8(bytes)) continue;
    const record = document.records[indexAt(document.records, inDocument.start)]?.number;
    if (record === undefined && isSecondHalf(document, inDocument)) continue;
    const common = { change, read: bytes.toString(), record, isRepeat: false };
    const flag = { ...common, start: first.start, end: first.end, text: undefined };
    if (change.action === "flag") {
      placed.push(flag);
      continue;
    }
    try {
      let edits: Edit[] = [{ start: change.start, end: change.end, text: change.suggestions[0] }];
      for (const layer of downward) edits = edits.flatMap((edit) => layer.splice(edit, encodable));
      const reason = edits.map(obstacle).find(Boolean);
      if (reason) throw new Unwritable(reason);
      edits.sort((a, b) => a.start - b.start);
      placed.push(...edits.map((edit, index) => ({ ...common, ...edit, isRepeat: index > 0 })));
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      placed.push({ ...flag, reason: error.message });
    }
  }
  return placed.sort((a, b) => a.start - b.start);
}
