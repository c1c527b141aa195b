import { isAscii } from "node:buffer";
import { Break, type Prose } from "../model/prose.js";
import { endOfMatch, matchAt } from "../model/reader.js";
import type { Writing } from "../model/writing.js";
import { endOfArguments, endOfClosing, endOfGroup, Unclosed } from "./latex-arguments.js";
import * as Tables from "./latex-tables.js";
import { ASCII_LATEX_TEXT, LATEX_TEXT, UNWRITABLE } from "./latex-writing.js";

const PLAIN = /[^\\{}$%~&"\r\n]+/y;
const LINE_ENDS = /(?:\r\n?|\n)([ \t]*[\r\n])?\s*/y;
const COMMENT = /%[^\r\n]*(?:(?:\r\n?|\n)[ \t]*(?![ \t\r\n]))?/y;
const COMMAND = /\\([A-Za-z@]+)\*?|\\([\s\S]?)/y;
const ACCENTED = /[ \t]*(?:([A-Za-z])|\\([ij])(?![A-Za-z])(?:\{\}| )?|\{\\?([A-Za-z]) ?\})/y;
const AFTER_LETTER = /\{\}|[ \t]+(?=[A-Za-z])/y;
const ENVIRONMENT = /[ \t]*\{([^{}]*)\}/y;
const DEFINED = /[ \t]*(?:\\[A-Za-z@]+[^{\r\n]*|[\w./-]+)?/y;
const CODE_GROUP = /\{[ \t]*\\(?:tt|ttfamily)\b/y;
const MATH: Record<string, string> = { "(": "\\)", "[": "\\]" };

/** Takes LaTeX a step at a time. It knows no macros, so whatever it is not sure to be prose is left out. */
export class LatexScanner {
  private readonly writing: Writing;
  /** For each open group, whether it is a passage of its own. */
  private readonly groups: boolean[] = [];
  private opensPassage = false;
  /** Whether the last step ended a paragraph. */
  isBetweenParagraphs = false;

  constructor(
    private readonly text: string,
    private readonly prose: Prose,
  ) {
    this.writing = isAscii(prose.source) ? ASCII_LATEX_TEXT : LATEX_TEXT;
  }

  /** Reads what stands at `at`, and returns where that ends. */
  step(at: number): number {
    const { text, prose } = this;
    const sign = text[at];
    this.isBetweenParagraphs = false;
    if (sign === "\\") return this.command(at);
    if (sign === "%") return endOfMatch(COMMENT, text, at);
    if (sign === "$")
      return this.hideTo(text[at + 1] === "$" ? endOfClosing(text, at, "$$", "$$") : endOfClosing(text, at, "$", "$"));
    if (sign === "\r" || sign === "\n") {
      this.isBetweenParagraphs = matchAt(LINE_ENDS, text, at)?.[1] !== undefined;
      prose.part(this.isBetweenParagraphs ? Break.passage : Break.line);
      return LINE_ENDS.lastIndex;
    }
    if (sign === "{" && matchAt(CODE_GROUP, text, at)) return this.hideTo(endOfGroup(text, at));
    if (sign === "{" || sign === "}") {
      if (sign === "{") this.groups.push(this.opensPassage);
      else if (this.groups.pop()) prose.part(Break.passage);
      this.opensPassage = false;
    } else if (sign === "&") prose.part(Break.passage);
    else if (sign === "~") prose.part(Break.space);
    // Babel's shorthands, as in sch"on.
    else if (sign === '"' && /^[A-Za-z]"[A-Za-z-]|"[AOU][a-z]$/.test(text.slice(at - 1, at + 3))) prose.insertUnknown();
    else {
      const end = sign === '"' ? at + 1 : endOfMatch(PLAIN, text, at);
      prose.copy(at, end, this.writing);
      return end;
    }
    return at + 1;
  }

  private command(start: number): number {
    const { text } = this;
    const [written, word, symbol] = matchAt(COMMAND, text, start) as RegExpExecArray;
    const [name, end] = [word ?? symbol, start + written.length];
    const accent = Tables.ACCENTS.get(name);
    const accented = accent && matchAt(ACCENTED, text, end);
    if (accented) {
      const letter = accented[1] ?? accented[2] ?? accented[3];
      return this.resolve((letter + accent).normalize(), start, ACCENTED.lastIndex, /\\[ij]$/.test(accented[0]));
    }
    const letter = Tables.LETTERS.get(name);
    if (letter) {
      const after = endOfMatch(AFTER_LETTER, text, end);
      return this.resolve(letter, start, Math.max(end, after), after < 0);
    }
    return word ? this.namedCommand(word, start, end) : this.symbol(symbol, start, end);
  }

  private symbol(sign: string, start: number, end: number): number {
    const { text, prose } = this;
    if (MATH[sign]) return this.hideTo(endOfClosing(text, start, `\\${sign}`, MATH[sign]));
    if (/[#$%&_{}]/.test(sign)) return this.resolve(sign, start, end, false);
    if (sign === "\\") {
      prose.part(Break.line);
      return endOfArguments(text, end, 0);
    }
    if (/[\s,;:]/.test(sign)) prose.part(Break.space);
    else if (!/[-/]/.test(sign)) prose.hide();
    return sign > "\x7f" ? start + 1 : end;
  }

  private namedCommand(name: string, start: number, end: number): number {
    const { text, prose } = this;
    if (Tables.INLINE_COMMANDS.has(name)) return end;
    const before = Tables.PASSAGE_COMMANDS.get(name);
    if (before !== undefined || Tables.SWITCHES.has(name)) {
      prose.part(before === undefined && !/^(?:item|par|l?dots)$/.test(name) ? Break.space : Break.passage);
      this.opensPassage = before !== undefined;
      return before === undefined ? end : endOfArguments(text, end, before);
    }
    const environment = name === "begin" || name === "end" ? matchAt(ENVIRONMENT, text, end)?.[1] : undefined;
    if (environment !== undefined) {
      const after = ENVIRONMENT.lastIndex;
      prose.part(Break.passage);
      if (name === "end" || environment === "document") return after;
      if (!Tables.OMITTED_ENVIRONMENTS.has(environment.replace("*", "")))
        return /[[{]/.test(text[after] ?? "") ? endOfArguments(text, after) : after;
      return endOfClosing(text, start, text.slice(start, after), `\\end{${environment}}`);
    }
    if (Tables.VERBATIM_COMMANDS.has(name)) return this.hideTo(this.endOfVerbatim(name, start, end));
    return this.hideTo(endOfArguments(text, Tables.DEFINITIONS.has(name) ? endOfMatch(DEFINED, text, end) : end));
  }

  private endOfVerbatim(name: string, start: number, end: number): number {
    const { text } = this;
    const at = name === "verb" ? end : endOfArguments(text, end, Number(name === "mintinline"));
    if (/^\s?$/.test(text[at] ?? "") || (text[at] === "}" && name !== "verb")) return at;
    const closing = text.indexOf(text[at] === "{" && name !== "verb" ? "}" : text[at], at + 1);
    if (closing < 0) throw new Unclosed(start, `\\${name}`);
    return closing + 1;
  }

  private resolve(character: string, start: number, end: number, endsInName: boolean): number {
    this.prose.resolve(character, start, end, endsInName ? UNWRITABLE : this.writing);
    return end;
  }

  private hideTo(end: number): number {
    this.prose.hide();
    return end;
  }
}
