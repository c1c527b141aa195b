import type { Prose } from "../model/prose.js";
import type { Element, TextNode } from "./element.js";
import type { MarkupText } from "./markup-text.js";

/** Finds the prose in the tags and text of one window. */
export interface Handler {
  /** Whether a section may end before this element. */
  mayCutBefore(element: Element): boolean;
  open(element: Element): void;
  close(element: Element): void;
  text(node: TextNode, parent: Element | undefined): void;
  /** Is called where the section ends. */
  end?(): void;
}

export interface Dialect {
  /** HTML is read as browsers forgive it, where XML must be well-formed. */
  html?: boolean;
  handlerFor(prose: Prose, markup: MarkupText): Handler;
}
