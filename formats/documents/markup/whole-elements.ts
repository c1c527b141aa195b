import type { Handler } from "./dialect.js";
import type { Element, TextNode } from "./element.js";

/** Gathers each wanted element with all that is in it, for dialects that cannot read their text as it comes. */
export class WholeElements implements Handler {
  constructor(
    private readonly isWanted: (element: Element) => boolean,
    private readonly read: (element: Element) => void,
  ) {}

  mayCutBefore(element: Element): boolean {
    return element.parent?.children === undefined;
  }

  open(element: Element): void {
    const siblings = element.parent?.children;
    siblings?.push(element);
    if (siblings || this.isWanted(element)) element.children = [];
  }

  close(element: Element): void {
    if (element.children && !element.parent?.children) this.read(element);
  }

  text(node: TextNode, parent: Element | undefined): void {
    parent?.children?.push(node);
  }
}
