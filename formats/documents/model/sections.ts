import { InputError } from "../../../core/input-error.js";
import { LIMITS } from "../../../core/limits.js";
import type { Source } from "../../bytes.js";
import { LineCounter } from "./line-counter.js";
import { Prose } from "./prose.js";
import { DocumentError, type Reader } from "./reader.js";

export interface SectionOptions {
  /** About how much of the source goes into a section. */
  sectionBytes?: number;
  /** For a source that is a later part of its file. */
  linesBefore?: () => Promise<number>;
}

const SECTION_BYTES = 1 << 20;

/**
 * Streams a document through its reader. The sections' sources add up to the document, and the cuts between them
 * depend on its content alone, not on how it arrives.
 */
export async function* sectionsOf(
  { name, bytes }: Source,
  reader: Reader,
  { sectionBytes = SECTION_BYTES, linesBefore }: SectionOptions,
): AsyncGenerator<Section> {
  const usualSize = Math.ceil(1.25 * sectionBytes);
  const lines = new LineCounter();
  let held: Buffer[] = [];
  let heldLength = 0;
  let size = usualSize;

  function next(isLast: boolean): Section | undefined {
    const all = held.length === 1 ? held[0] : Buffer.concat(held);
    held = [all];
    const window = all.subarray(0, size);
    const prose = new Prose(window, window.length);
    const enough = isLast ? Number.POSITIVE_INFINITY : sectionBytes;
    const read = reader.read({ bytes: window, text: window.toString("latin1"), enough, isLast }, prose);
    if (read === 0 && !isLast) {
      if (size > LIMITS.recordLength) {
        const limit = `the limit of ${LIMITS.recordLength >> 20} MB`;
        throw new DocumentError(0, `a record or passage from here on is longer than ${limit}. Check that it is closed`);
      }
      size = Math.min(2 * size, LIMITS.recordLength + usualSize);
      return undefined;
    }
    const source = isLast ? window : window.subarray(0, read);
    lines.pass(source);
    held = [all.subarray(source.length)];
    heldLength -= source.length;
    size = usualSize;
    return { source, prose };
  }

  try {
    for await (const chunk of bytes) {
      held.push(chunk);
      heldLength += chunk.length;
      while (heldLength > size) {
        const section = next(false);
        if (section) yield section;
      }
    }
    yield next(true) as Section;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    lines.pass(held[0].subarray(0, error.offset));
    throw new InputError(`${name}:${lines.line + ((await linesBefore?.()) ?? 0)}: ${error.message}.`);
  }
}

export interface Section {
  /** As UTF-8. */
  source: Buffer;
  prose: Prose;
}
