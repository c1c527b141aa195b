import { BREAK_MARKS } from "../../../core/context/line-end.js";
import { Break, type Prose } from "../model/prose.js";
import type { Dialect } from "./dialect.js";
import type { Element } from "./element.js";
import type { MarkupText } from "./markup-text.js";
import { WholeElements } from "./whole-elements.js";

const SOFT_HYPHEN = "\u00ad";
const MARK = new RegExp(`^[${BREAK_MARKS}]$`);

class Alto extends WholeElements {
  /** The first half of a hyphenated word, until the next String shows whether the second is here. */
  private firstHalf: Element | undefined;

  constructor(
    private readonly prose: Prose,
    private readonly markup: MarkupText,
  ) {
    super(
      ({ name }) => name === "String",
      (string) => this.readString(string),
    );
  }

  override mayCutBefore({ name, parent }: Element): boolean {
    if (this.firstHalf || parent?.children || this.prose.endsInLineEndMark) return name === "Page";
    return parent?.name !== "TextLine";
  }

  override open(element: Element): void {
    const { prose } = this;
    super.open(element);
    if (this.firstHalf) return;
    if (element.name === "TextBlock") prose.part(Break.passage);
    else if (element.name === "TextLine") prose.part(Break.line);
    else if (element.name === "HYP") {
      const mark = element.attribute("CONTENT") ?? "";
      if (!prose.endsInLineEndMark) prose.insert(MARK.test(mark) ? mark : "-");
      prose.join();
    }
  }

  /** A first half whose second is on another page is counted as the whole word, and left as it is. */
  end(): void {
    const { prose, firstHalf } = this;
    if (!firstHalf) return;
    const start = prose.settle();
    this.add(prose, firstHalf, firstHalf.attribute("SUBS_CONTENT") ? "SUBS_CONTENT" : "CONTENT");
    prose.kept.push({ start, end: prose.length });
    prose.part(Break.passage);
    this.firstHalf = undefined;
  }

  private readString(string: Element): void {
    const { prose, firstHalf } = this;
    const type = string.attribute("SUBS_TYPE");
    if (type === "HypPart2" && firstHalf) {
      this.firstHalf = undefined;
      this.readHalves(firstHalf, string);
      return;
    }
    this.end();
    prose.part(Break.space);
    if (type === "HypPart1") this.firstHalf = string;
    else if (type !== "HypPart2") this.readWord(string);
  }

  private readHalves(first: Element, second: Element): void {
    const { prose } = this;
    const start = this.readWord(first);
    const isCompound = first.attribute("SUBS_CONTENT")?.startsWith(`${first.attribute("CONTENT")}-`);
    if (!prose.endsInLineEndMark) prose.insert(isCompound ? "-" : SOFT_HYPHEN);
    prose.part(Break.line);
    this.readWord(second);
    for (const half of [first, second]) prose.repeat(start, (copy) => this.add(copy, half, "SUBS_CONTENT"));
  }

  private readWord(string: Element): number {
    const { prose } = this;
    const start = prose.settle();
    this.add(prose, string, "CONTENT");
    prose.addConfidence(start, Number.parseFloat(string.attribute("WC") ?? ""));
    const glyphs = string.elements("Glyph");
    if (glyphs.length > 0) {
      prose.repeat(start, (copy) => {
        for (const glyph of glyphs) this.add(copy, glyph, "CONTENT");
      });
    }
    return start;
  }

  private add(prose: Prose, element: Element, attribute: string): void {
    const range = element.rangeOf(attribute);
    if (!range) return;
    const { start, end } = this.markup.trimmed(range);
    // Some tools put a whole line into one String.
    const isLine = this.markup.text.slice(start, end).includes(" ");
    this.markup.addValue(prose, range, element.name === "Glyph" ? "character" : isLine ? "text" : "token");
  }
}

export const alto: Dialect = { handlerFor: (prose, markup) => new Alto(prose, markup) };
