import type { Range } from "../model/prose.js";
import { fromLatin1 } from "../model/reader.js";

export interface TextNode extends Range {
  isCdata: boolean;
}

export class Element {
  /** For each attribute, where its name starts and ends and where its value does. */
  readonly attributes: number[] = [];
  /** After the opening tag. */
  end = 0;
  isEmpty = false;
  /** Only a dialect that reads whole elements fills this. */
  children: (Element | TextNode)[] | undefined;
  /** What a dialect notes here lasts as long as the element is open, also into later windows. */
  note: unknown;

  /** @param name without its prefix; in lower case for HTML */
  constructor(
    readonly name: string,
    readonly tag: string,
    readonly start: number,
    readonly parent: Element | undefined,
    private readonly text: string,
  ) {}

  rangeOf(name: string): Range | undefined {
    const { attributes, text } = this;
    for (let i = 0; i < attributes.length; i += 4) {
      if (attributes[i + 1] - attributes[i] === name.length && text.startsWith(name, attributes[i]))
        return { start: attributes[i + 2], end: attributes[i + 3] };
    }
    return undefined;
  }

  /** The value as it is written. */
  attribute(name: string): string | undefined {
    const range = this.rangeOf(name);
    return range && fromLatin1(this.text.slice(range.start, range.end));
  }

  elements(name?: string): Element[] {
    return (this.children ?? []).filter(
      (child): child is Element => child instanceof Element && (name === undefined || child.name === name),
    );
  }
}
