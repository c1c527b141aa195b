import { Break, type Prose } from "../model/prose.js";
import type { Dialect } from "./dialect.js";
import { Element, type TextNode } from "./element.js";
import { type Level, readLevels } from "./levels.js";
import type { MarkupText, Unit } from "./markup-text.js";
import { WholeElements } from "./whole-elements.js";

const LEVELS = new Map<string, [after: Break, unit: Unit]>([
  ["TextRegion", [Break.passage, "text"]],
  ["TableCell", [Break.passage, "text"]],
  ["TextLine", [Break.line, "text"]],
  ["Word", [Break.space, "token"]],
  ["Glyph", [Break.none, "glyph"]],
]);

/** Of several readings, the one with the lowest index is the text. The others are alternatives. */
function mainReading(element: Element): Element | undefined {
  const readings = element.elements("TextEquiv");
  const indexOf = (reading: Element): number => Number(reading.attribute("index") ?? 0);
  return readings.length > 1 ? readings.sort((a, b) => indexOf(a) - indexOf(b))[0] : readings[0];
}

const confidenceOf = (element: Element): number => Number.parseFloat(mainReading(element)?.attribute("conf") ?? "");

class Page {
  constructor(
    private readonly prose: Prose,
    private readonly markup: MarkupText,
  ) {}

  read(element: Element): void {
    for (const level of this.levelsOf(element)) {
      readLevels(level, this.prose, {
        // A line shows how its words are spaced, and a region may have lost its line ends.
        isPreferred: ({ element }) => element.name === "TextLine" || element.name === "Word",
        onRead: (read, start) => this.onRead(read, start),
      });
    }
  }

  private levelsOf(element: Element): Level[] {
    const kind = LEVELS.get(element.name);
    if (!kind) return [];
    const parts: Level[] = [];
    for (const child of element.elements()) parts.push(...this.levelsOf(child));
    const write = this.writerOf(element, "Unicode", kind[1]) ?? this.writerOf(element, "PlainText", kind[1]);
    return write || parts.length > 0 ? [{ element, after: kind[0], write, parts }] : [];
  }

  private textOf(element: Element, name: string): TextNode[] {
    const children = mainReading(element)?.elements(name)[0]?.children ?? [];
    const nodes = children.filter((child): child is TextNode => !(child instanceof Element));
    if (nodes.length !== 1) return nodes;
    const range = this.markup.trimmed(nodes[0]);
    return range.start < range.end ? [{ ...nodes[0], ...range }] : [];
  }

  private writerOf(element: Element, name: string, unit: Unit): Level["write"] {
    const nodes = this.textOf(element, name);
    if (nodes.length === 0) return undefined;
    return (into) => {
      for (const node of nodes) this.markup.addText(into, node, unit);
    };
  }

  private onRead({ element, parts }: Level, start: number): void {
    const { prose, markup } = this;
    const plain = this.writerOf(element, "Unicode", "text") && this.writerOf(element, "PlainText", "text");
    if (plain) prose.repeat(start, plain);
    // Transkribus tags stretches of a line by their offsets.
    const tags = [...(element.attribute("custom") ?? "").matchAll(/offset:\s*(\d+);\s*length:\s*(\d+)/g)];
    if (tags.length > 0)
      prose.measure(start, Math.max(...tags.map(([, offset, length]) => Number(offset) + Number(length))));

    const line = prose.text.toString("latin1", start);
    let at = 0;
    for (const word of element.name === "TextLine" ? parts : []) {
      const [node] = this.textOf(word.element, "Unicode");
      const found = node ? line.indexOf(markup.text.slice(node.start, node.end), at) : -1;
      if (found < 0) continue;
      at = found + node.end - node.start;
      prose.addConfidence(start + found, confidenceOf(word.element), start + at);
    }
    prose.addConfidence(start, confidenceOf(element));
  }
}

export const page: Dialect = {
  handlerFor(prose, markup) {
    const reader = new Page(prose, markup);
    return new WholeElements(
      ({ name }) => LEVELS.has(name),
      (element) => reader.read(element),
    );
  },
};
