import { decodeHTML, decodeHTMLStrict } from "entities/decode";
import { DocumentError, fromLatin1, matchAt } from "../model/reader.js";

const ENTITY = /&(#\d+|#[xX][\da-fA-F]+|[A-Za-z_:\x80-\xff][\w.:\x80-\xff-]{0,255});/y;
const ENTITIES = new RegExp(ENTITY.source, "g");
/** Browsers read some entities without their semicolon. */
const HTML_ENTITY = /&(?:#\d+|#[xX][\da-fA-F]+|[A-Za-z][A-Za-z\d]{1,31});?/y;
const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)')/g;

const LONGEST_EXPANSION = 1 << 20;
const DEEPEST_EXPANSION = 32;
/** A longer entity is a stock phrase, not a character of a word. */
const LONGEST_READ = 32;

/** The entities of one document. Only those in the document itself are known: nothing is ever fetched. */
export class Entities {
  /** Whether a DOCTYPE may declare entities somewhere that is not read. */
  private mayBeUndeclared = false;
  private readonly declared = new Map<string, string>();
  private readonly sizes = new Map<string, number>();

  constructor(private readonly html: boolean) {}

  declare(doctype: string, offset: number): void {
    this.mayBeUndeclared = true;
    for (const [, name, double, single] of doctype.matchAll(DECLARATION))
      if (!this.declared.has(name)) this.declared.set(name, double ?? single);
    for (const name of this.declared.keys()) {
      if (this.sizeOf(name, 0) > LONGEST_EXPANSION)
        throw new DocumentError(
          offset,
          `the entity &${fromLatin1(name)}; expands without bound, or beyond the limit of 1 MB`,
        );
    }
  }

  /** Refuses an ampersand that XML does not allow, and returns how many bytes it stands for. */
  check(text: string, at: number): number {
    const entity = matchAt(ENTITY, text, at);
    if (!entity) throw new DocumentError(at, 'an "&" starts no entity. Write it as &amp;');
    if (!this.mayBeUndeclared && decodeHTMLStrict(entity[0]) === entity[0])
      throw new DocumentError(at, `the entity ${fromLatin1(entity[0])} is not declared`);
    return this.sizes.get(entity[1]) ?? 0;
  }

  /** The entity at an ampersand, if there is one. Its `text` is undefined where that is unknown or not a few letters. */
  at(text: string, at: number): { end: number; text: string | undefined } | undefined {
    const entity = matchAt(this.html ? HTML_ENTITY : ENTITY, text, at)?.[0];
    if (!entity) return undefined;
    if (entity.endsWith(";")) return { end: at + entity.length, text: this.expanded(entity) };
    const decoded = decodeHTML(entity);
    return decoded === entity ? undefined : { end: at + entity.length - decoded.length + 1, text: decoded[0] };
  }

  private expanded(entity: string): string | undefined {
    const name = entity.slice(1, -1);
    const value = this.declared.get(name);
    if (value === undefined) {
      const decoded = decodeHTMLStrict(entity);
      return decoded === entity ? undefined : decoded;
    }
    if ((this.sizes.get(name) ?? 0) > LONGEST_READ || value.includes("<")) return undefined;
    return fromLatin1(value).replace(ENTITIES, (inner) => this.expanded(inner) ?? "\ufffd");
  }

  /** Each entity counts a byte more than its text, so that a bomb of empty ones has a size too. */
  private sizeOf(name: string, depth: number): number {
    const value = this.declared.get(name);
    if (value === undefined) return 4;
    if (depth > DEEPEST_EXPANSION) return Number.POSITIVE_INFINITY;
    let size = this.sizes.get(name);
    if (size === undefined) {
      size = 1 + value.replace(ENTITIES, "").length;
      for (const [, inner] of value.matchAll(ENTITIES))
        if (size <= LONGEST_EXPANSION) size += this.sizeOf(inner, depth + 1);
      this.sizes.set(name, size);
    }
    return size;
  }
}
