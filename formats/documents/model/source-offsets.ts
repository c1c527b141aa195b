import { indexAt, type Prose, type Range, type Span } from "./prose.js";

/** The source bytes of one UTF-16 unit, in a span that is spelled by units. */
export const unitBytesOf = ({ text }: Prose, span: Span): number =>
  (span.sourceEnd - span.source) / text.toString("utf8", span.start, span.end).length;

/** The source offset for an offset in a span. Within one escape, it is the escape's start. */
export function sourceAt(prose: Prose, span: Span, offset: number): number {
  if (offset >= span.end) return span.sourceEnd;
  if (offset <= span.start || span.spelling === "escape") return span.source;
  if (span.spelling === "literal") return span.source + offset - span.start;
  return span.source + unitBytesOf(prose, span) * prose.text.toString("utf8", span.start, offset).length;
}

/** The inverse of `sourceAt`. */
export function offsetAt(prose: Prose, span: Span, source: number): number {
  if (source >= span.sourceEnd) return span.end;
  if (source <= span.source || span.spelling === "escape") return span.start;
  if (span.spelling === "literal") return span.start + source - span.source;
  const units = (source - span.source) / unitBytesOf(prose, span);
  return span.start + Buffer.byteLength(prose.text.toString("utf8", span.start, span.end).slice(0, units));
}

/** The source of a range of the prose, as far as it runs unbroken. */
export function sourceOf(prose: Prose, { start, end }: Range): Range | undefined {
  const { spans } = prose;
  let index = Math.max(0, indexAt(spans, start));
  if (spans[index]?.end <= start) index++;
  const first = spans[index];
  if (!first || first.start >= end) return undefined;
  while (spans[index + 1]?.start < end && spans[index + 1].source === spans[index].sourceEnd) index++;
  const last = spans[index];
  return {
    start: sourceAt(prose, first, start),
    end: last.spelling === "escape" ? last.sourceEnd : sourceAt(prose, last, end),
  };
}
