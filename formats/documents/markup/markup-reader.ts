import { QuoteType, Tokenizer } from "htmlparser2";
import type { Prose } from "../model/prose.js";
import { DocumentError, type Reader, Seeker, type Window } from "../model/reader.js";
import type { Dialect } from "./dialect.js";
import { findDoctype } from "./doctype.js";
import { Element } from "./element.js";
import { Entities } from "./entities.js";
import { MarkupText } from "./markup-text.js";
import { OpenElements, tagOf } from "./open-elements.js";

/** Entities may stand for this many times the bytes that a window has. */
const MOST_GROWTH = 100;
const CUT_OFF = "Copy or download the file again";
const ignore = (): void => {};

/** Reads XML or HTML with one tokenizer. A dialect says which parts are prose. */
export class MarkupReader implements Reader {
  private readonly html: boolean;
  private readonly entities: Entities;
  private stack: Element[] = [];
  private isAtStart = true;

  constructor(private readonly dialect: Dialect) {
    this.html = dialect.html ?? false;
    this.entities = new Entities(this.html);
  }

  read(window: Window, prose: Prose): number {
    const doctype = this.isAtStart ? findDoctype(window.text) : undefined;
    if (doctype?.end === -1 && !this.html) {
      if (!window.isLast) return 0;
      throw new DocumentError(doctype.start, `the DOCTYPE is not closed. ${CUT_OFF}`);
    }
    if (doctype && doctype.end > 0) this.entities.declare(window.text.slice(doctype.start, doctype.end), doctype.start);
    return this.walk(window, Math.max(0, doctype?.end ?? 0), prose);
  }

  private walk({ text, enough, isLast }: Window, base: number, prose: Prose): number {
    const { html, entities } = this;
    const handler = this.dialect.handlerFor(prose, new MarkupText(text, entities));
    const open = new OpenElements([...this.stack], handler, html);
    const ampersands = new Seeker(text, "&");
    let element: Element;
    let cut = 0;
    let expansion = 0;
    /** How far the tokens have come, which shows a token that the file's end cuts off. */
    let reached = base;

    const checkEntities = (start: number, end: number): void => {
      for (let at = ampersands.from(start); at < end; at = ampersands.from(at + 1)) {
        expansion += entities.check(text, at);
        if (expansion > MOST_GROWTH * text.length + (1 << 20))
          throw new DocumentError(at, `the entities expand to more than ${MOST_GROWTH} times the file's size`);
      }
    };
    const endTag = (end: number, isEmpty: boolean): void => {
      element.end = reached = base + end + 1;
      element.isEmpty = isEmpty;
      if (element.start >= enough && handler.mayCutBefore(element)) {
        cut = element.start;
        tokenizer.pause();
        return;
      }
      if (!html) {
        if (text.lastIndexOf("<", base + end) !== element.start)
          throw new DocumentError(element.start, `the tag ${tagOf(element.tag)} or one of its values is not closed`);
        checkEntities(element.start, element.end);
      }
      open.open(element);
    };
    const nameAt = (start: number, end: number): string =>
      html ? text.slice(base + start, base + end).toLowerCase() : text.slice(base + start, base + end);
    const pass = (_: number, end: number): void => {
      reached = text.indexOf(">", base + end) + 1;
    };

    const tokenizer: Tokenizer = new Tokenizer(
      { xmlMode: !html, decodeEntities: false, recognizeSelfClosing: true },
      {
        onopentagname(start, end) {
          const tag = nameAt(start, end);
          element = new Element(tag.slice(tag.indexOf(":") + 1), tag, base + start - 1, open.innermost, text);
          if (!html && !/^[A-Za-z_:\x80-\xff]/.test(tag))
            throw new DocumentError(element.start, 'a "<" starts no tag. Write it as &lt;');
        },
        onattribname: (start, end) => element.attributes.push(base + start, base + end, 0, 0),
        onattribdata(start, end) {
          element.attributes[element.attributes.length - 2] = base + start;
          element.attributes[element.attributes.length - 1] = base + end;
        },
        onattribend(quote) {
          if (!html && (quote === QuoteType.NoValue || quote === QuoteType.Unquoted))
            throw new DocumentError(
              element.start,
              `an attribute of ${tagOf(element.tag)} has no value in quotes. Repair the XML`,
            );
        },
        onopentagend: (end) => endTag(end, false),
        onselfclosingtag: (end) => endTag(end, true),
        onclosetag(start, end) {
          pass(start, end);
          open.close(nameAt(start, end), base + start);
        },
        ontext(from, to) {
          const [start, end] = [base + from, base + to];
          // A tag that the end cuts off is reported as text, from nowhere.
          if (from < 0 || (end === text.length && !isLast)) return;
          if (!html) {
            if (start !== reached || text[start] === "<")
              throw new DocumentError(
                start,
                end === text.length
                  ? `the file ends inside a tag. ${CUT_OFF}`
                  : 'a "<" starts no tag. Write it as &lt;',
              );
            checkEntities(start, end);
          }
          reached = end;
          handler.text({ start, end, isCdata: false }, open.innermost);
        },
        oncdata(start, end, closing) {
          pass(start, end);
          handler.text({ start: base + start, end: base + end - closing, isCdata: true }, open.innermost);
        },
        oncomment: pass,
        ondeclaration: pass,
        onprocessinginstruction: pass,
        onattribentity: ignore,
        ontextentity: ignore,
        onend: ignore,
      },
    );
    tokenizer.write(base > 0 ? text.slice(base) : text);
    if (isLast) {
      tokenizer.end();
      if (!html && open.innermost)
        throw new DocumentError(text.trimEnd().length, `the file ends inside ${tagOf(open.innermost.tag)}. ${CUT_OFF}`);
      if (!html && reached < text.length)
        throw new DocumentError(reached || text.length, `the file ends inside a tag. ${CUT_OFF}`);
    } else if (cut === 0) return 0;
    handler.end?.();
    this.stack = open.stack;
    this.isAtStart = false;
    return isLast ? text.length : cut;
  }
}
