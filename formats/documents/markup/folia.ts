import { Break, type Prose } from "../model/prose.js";
import { endOfMatch } from "../model/reader.js";
import type { Dialect } from "./dialect.js";
import { Element } from "./element.js";
import { namesIn } from "./html-elements.js";
import { type Level, readLevels } from "./levels.js";
import type { MarkupText, Unit } from "./markup-text.js";
import { WholeElements } from "./whole-elements.js";

const LEFT_OUT = namesIn(
  "metadata original suggestion alt altlayers morphology phonology hiddenw desc comment foreign-data content ph t",
);
/** These may hold a whole book, so they are read part by part unless they have a text of their own. */
const CONTAINERS = namesIn("FoLiA text speech div");
const OWN_TEXT = /\s*<(?:\w+:)?t[\s>]/y;
const TOKENS = namesIn("w str");
const CORRECTIONS = namesIn("correction new current");
const CURRENT = "current";

const classOf = (text: Element): string => text.attribute("class") ?? CURRENT;

/** An element's own text of a class, which a correction may have put in place. */
function textOf(element: Element, textClass: string): Element | undefined {
  for (const child of element.children ?? []) {
    if (!(child instanceof Element)) continue;
    if (child.name === "t" && classOf(child) === textClass) return child;
    const corrected = CORRECTIONS.has(child.name) && textOf(child, textClass);
    if (corrected) return corrected;
  }
  return undefined;
}

const partsOf = (element: Element): Element[] => element.elements().filter(({ name }) => !LEFT_OUT.has(name));

/** The class `current` if any text has it, or else that of the first. */
function classIn(element: Element): string | undefined {
  let first: string | undefined;
  for (const child of element.elements()) {
    const found = child.name === "t" ? classOf(child) : LEFT_OUT.has(child.name) ? undefined : classIn(child);
    if (found === CURRENT) return found;
    first ??= found;
  }
  return first;
}

class Folia {
  constructor(
    private readonly prose: Prose,
    private readonly markup: MarkupText,
  ) {}

  /** A file may hold several versions of its text. One of them is read. */
  read(element: Element): void {
    if (LEFT_OUT.has(element.name)) return;
    const textClass = classIn(element) ?? CURRENT;
    for (const level of this.levelsOf(element, textClass)) {
      readLevels(level, this.prose, {
        isPreferred: () => true,
        onRead: ({ parts }, start) => {
          const reach = this.reachOf(parts, textClass);
          if (reach > 0) this.prose.measure(start, reach);
        },
      });
    }
  }

  /** How far into a text the offsets of its parts point. Parts of parts count from a start that is not known. */
  private reachOf(parts: Level[], textClass: string): number {
    return parts.reduce((reach, part) => {
      if (this.reachOf(part.parts, textClass) > 0) return Number.POSITIVE_INFINITY;
      const text = textOf(part.element, textClass);
      return Math.max(reach, Number(text?.attribute("offset")) || 0);
    }, 0);
  }

  private levelsOf(element: Element, textClass: string): Level[] {
    const { name } = element;
    const parts: Level[] = [];
    for (const part of partsOf(element)) for (const level of this.levelsOf(part, textClass)) parts.push(level);
    if (CORRECTIONS.has(name)) return parts;
    const text = textOf(element, textClass);
    if (!text && parts.length === 0) return [];
    const isToken = TOKENS.has(name);
    const space = element.attribute("space") === "no" ? Break.none : Break.space;
    const after = isToken || name === "part" || name === "quote" ? space : name === "s" ? Break.line : Break.passage;
    return [{ element, after, parts, write: text && ((into) => this.write(into, text, isToken ? "token" : "text")) }];
  }

  private write(into: Prose, element: Element, unit: Unit): void {
    for (const child of element.children ?? []) {
      if (!(child instanceof Element)) {
        const range = this.markup.trimmed(child);
        if (range.start > child.start) into.part(Break.space);
        this.markup.addText(into, { ...child, ...range }, unit);
        if (range.end < child.end) into.part(Break.space);
      } else if (child.name === "t-hbr") into.join();
      else if (child.name === "br" || child.name === "t-whitespace") into.part(Break.line);
      else if (child.name === "t-hspace") into.part(Break.space);
      else if (child.name.startsWith("t-")) this.write(into, child, unit);
    }
  }
}

export const folia: Dialect = {
  handlerFor(prose, markup) {
    const reader = new Folia(prose, markup);
    return new WholeElements(
      ({ name, end }) => !CONTAINERS.has(name) || endOfMatch(OWN_TEXT, markup.text, end) >= 0,
      (element) => reader.read(element),
    );
  },
};
