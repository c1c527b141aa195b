import { Break, type Prose } from "../model/prose.js";
import type { Handler } from "./dialect.js";
import type { Element, TextNode } from "./element.js";
import { namesIn } from "./html-elements.js";
import type { MarkupText } from "./markup-text.js";

/** What an element is to a reader. */
export type Role =
  /** Its text is a passage, a line or a word of its own. */
  | "block"
  | "line"
  | "token"
  /** A word runs on over its tags. */
  | "inline"
  /** Inline where its parent has text beside it, else a block. */
  | "mixed"
  /** Inline, and the white space between its children means nothing. */
  | "tight"
  /** Inline, and counted but never edited. */
  | "kept"
  /** A line end inside a word. */
  | "joint"
  /** Stands for a character that cannot be read. */
  | "unknown"
  /** Not prose: as a block, within a line, or as if it were not there at all. */
  | "omitted"
  | "code"
  | "unseen";

export function roleTable(names: Partial<Record<Role, string>>): Map<string, Role> {
  return new Map(
    Object.entries(names).flatMap(([role, list]) => [...namesIn(list)].map((name) => [name, role as Role])),
  );
}

export interface FlowRules {
  roleOf(element: Element): Role;
  /** Of a token, from 0 to 1. */
  confidenceOf?(element: Element): number | undefined;
}

interface Note {
  role: Role;
  /** These three are inherited. */
  isLeftOut: boolean;
  isKept: boolean;
  inToken: boolean;
  hasText: boolean;
  /** Where its prose starts, if it has a confidence. */
  start: number;
}

const noteOf = (element: Element | undefined): Note | undefined => element?.note as Note | undefined;
const LEFT_OUT = new Set<Role>(["omitted", "code", "unseen", "unknown"]);
const BREAKS: Partial<Record<Role, Break>> = {
  block: Break.passage,
  omitted: Break.passage,
  line: Break.line,
  token: Break.space,
};

/** Reads documents whose text flows through their elements, as in HTML and TEI. */
export class Flow implements Handler {
  /** A mixed element has closed, and what follows will tell whether it was a block. */
  private isUndecided = false;

  constructor(
    private readonly prose: Prose,
    private readonly markup: MarkupText,
    private readonly rules: FlowRules,
  ) {}

  mayCutBefore(element: Element): boolean {
    const parent = noteOf(element.parent);
    const role = this.rules.roleOf(element);
    if (parent?.isLeftOut) return this.prose.length === 0;
    if (role === "line") return !this.prose.endsInLineEndMark;
    return BREAKS[role] === Break.passage || (role === "mixed" && !parent?.hasText);
  }

  open(element: Element): void {
    const { prose } = this;
    const parent = noteOf(element.parent);
    if (parent?.isLeftOut) {
      element.note = parent;
      return;
    }
    let role = this.rules.roleOf(element);
    if (role === "mixed" && element.isEmpty) role = "line";
    else if (role === "mixed" && parent?.hasText) role = "inline";
    const note: Note = {
      role,
      isLeftOut: LEFT_OUT.has(role),
      isKept: role === "kept" || (parent?.isKept ?? false),
      inToken: role === "token" || (parent?.inToken ?? false),
      hasText: role !== "mixed" && BREAKS[role] === undefined && (parent?.hasText ?? false),
      start: 0,
    };
    element.note = note;
    this.isUndecided = false;
    if (role === "joint") prose.join();
    else if (role === "code") prose.hide();
    else if (role === "unknown") prose.insertUnknown();
    else this.passTag(role === "mixed" ? "block" : role);
    if (role === "token" && this.rules.confidenceOf) note.start = prose.settle();
  }

  close(element: Element): void {
    const note = noteOf(element) as Note;
    if (note === noteOf(element.parent)) return;
    const value = note.role === "token" ? this.rules.confidenceOf?.(element) : undefined;
    if (value !== undefined) this.prose.addConfidence(note.start, value);
    if (this.isUndecided) this.prose.part(Break.passage);
    this.isUndecided = note.role === "mixed";
    this.passTag(note.role);
  }

  text(node: TextNode, parent: Element | undefined): void {
    const { prose, markup } = this;
    const note = noteOf(parent);
    if (note?.isLeftOut) return;
    const { start, end } = markup.trimmed(node);
    const isLayout = start === end && (note?.role === "tight" || note?.inToken);
    if (start > node.start && !isLayout) this.passSpace(node.start, start);
    if (start === end) return;
    this.isUndecided = false;
    if (note) note.hasText = true;
    const from = prose.length;
    markup.addText(prose, { start, end, isCdata: node.isCdata }, note?.inToken ? "token" : "text");
    if (note?.isKept) prose.kept.push({ start: from, end: prose.length });
    if (end < node.end) this.passSpace(end, node.end);
  }

  private passTag(role: Role): void {
    const gap = BREAKS[role];
    if (gap === undefined) this.prose.passTag();
    else this.prose.part(gap);
  }

  /** A line end beside a tag is only layout, unless it breaks a word. */
  private passSpace(start: number, end: number): void {
    const breaksWord = /[\r\n]/.test(this.markup.text.slice(start, end)) && this.prose.endsInLineEndMark;
    this.prose.part(breaksWord ? Break.line : Break.space);
  }
}
