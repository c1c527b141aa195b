import { LIMITS } from "../../../core/limits.js";
import { DocumentError, fromLatin1 } from "../model/reader.js";
import type { Handler } from "./dialect.js";
import { Element } from "./element.js";
import { INLINE_ELEMENTS, OPEN_ENDED_ELEMENTS, VOID_ELEMENTS } from "./html-elements.js";

export const tagOf = (name: string): string => `<${fromLatin1(name.slice(0, 60))}>`;

/** Pairs opening tags with closing ones, and tells the handler of both. */
export class OpenElements {
  constructor(
    readonly stack: Element[],
    private readonly handler: Handler,
    private readonly html: boolean,
  ) {}

  get innermost(): Element | undefined {
    return this.stack[this.stack.length - 1];
  }

  open(element: Element): void {
    const { stack, handler } = this;
    handler.open(element);
    if (element.isEmpty || (this.html && this.isNotTracked(element.name))) handler.close(element);
    else if (stack.push(element) > LIMITS.markupDepth)
      throw new DocumentError(
        element.start,
        `elements are nested deeper than the limit of ${LIMITS.markupDepth} levels`,
      );
  }

  close(tag: string, offset: number): void {
    const { stack, handler, innermost } = this;
    if (innermost?.tag === tag) {
      handler.close(stack.pop() as Element);
    } else if (this.html) {
      const depth = stack.findLastIndex((element) => element.tag === tag);
      if (depth >= 0) for (const element of stack.splice(depth).reverse()) handler.close(element);
      else this.open(Object.assign(new Element(tag, tag, offset, innermost, ""), { isEmpty: true }));
    } else {
      const cause = innermost ? `comes while ${tagOf(innermost.tag)} is open` : "closes nothing";
      throw new DocumentError(offset, `${tagOf(`/${tag}`)} ${cause}. Repair the XML`);
    }
  }

  /** Old pages leave thousands of inline tags open, to no effect on their text. */
  private isNotTracked(name: string): boolean {
    if (VOID_ELEMENTS.has(name) || OPEN_ENDED_ELEMENTS.has(name)) return true;
    return this.stack.length > LIMITS.markupDepth / 2 && INLINE_ELEMENTS.has(name);
  }
}
