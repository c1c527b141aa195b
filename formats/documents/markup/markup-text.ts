import type { Prose, Range } from "../model/prose.js";
import { type Writing, writingWith, writingWithout } from "../model/writing.js";
import type { TextNode } from "./element.js";
import type { Entities } from "./entities.js";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

function writingsOf(writing: Writing): Record<"text" | NonNullable<Writing["unit"]>, Writing> {
  const of = (unit: Writing["unit"]): Writing => ({ ...writing, unit });
  return { text: writing, token: of("token"), glyph: of("glyph"), character: of("character") };
}

const escaping = (signs: RegExp): Writing => ({
  ...writingWith(signs, (sign) => ESCAPES[sign]),
  reference: (character) => `&#${character.codePointAt(0)};`,
});

export const ELEMENT_TEXT = writingsOf(escaping(/[&<>]/g));
const CDATA = writingsOf(writingWithout(/[\]>]/));
const IN_DOUBLE_QUOTES = writingsOf(escaping(/[&<>"]/g));
const IN_SINGLE_QUOTES = writingsOf(escaping(/[&<>']/g));

export type Unit = keyof typeof ELEMENT_TEXT;

const AMPERSAND = 0x26;
const isSpace = (byte: number): boolean => byte <= 0x20;

/** Reads the text and the attribute values of one window into prose. */
export class MarkupText {
  constructor(
    readonly text: string,
    private readonly entities: Entities,
  ) {}

  trimmed({ start, end }: Range): Range {
    let [from, to] = [start, end];
    while (from < to && isSpace(this.text.charCodeAt(from))) from++;
    while (to > from && isSpace(this.text.charCodeAt(to - 1))) to--;
    return { start: from, end: to };
  }

  addText(prose: Prose, { start, end, isCdata }: TextNode, unit: Unit): void {
    if (isCdata) prose.copy(start, end, CDATA[unit]);
    else this.add(prose, start, end, ELEMENT_TEXT[unit]);
  }

  addValue(prose: Prose, { start, end }: Range, unit: Unit): void {
    this.add(prose, start, end, (this.text[start - 1] === "'" ? IN_SINGLE_QUOTES : IN_DOUBLE_QUOTES)[unit]);
  }

  /** Takes source text with its entities resolved. */
  add(prose: Prose, start: number, end: number, writing: Writing): void {
    const { source } = prose;
    let done = start;
    for (let at = start; at < end; at++) {
      if (source[at] !== AMPERSAND) continue;
      const entity = this.entities.at(this.text, at);
      if (!entity) continue;
      prose.copy(done, at, writing);
      if (entity.text === undefined) prose.insertUnknown();
      else prose.resolve(entity.text, at, entity.end, writing);
      done = entity.end;
      at = done - 1;
    }
    prose.copy(done, end, writing);
  }
}
