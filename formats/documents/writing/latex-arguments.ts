import { endOfMatch, matchAt } from "../model/reader.js";

/** The text ends inside something that was opened at `offset`. */
export class Unclosed extends Error {
  constructor(
    readonly offset: number,
    opener: string,
  ) {
    super(opener);
  }
}

const GROUP_SIGN = /\\[\s\S]|%[^\r\n]*|[{}]/g;
const OPTION = /\[(?:[^[\]{}]|\{[^{}]{0,400}\}){0,400}\]/y;
const BEFORE_ARGUMENT = /[ \t]*(?:%[^\r\n]*)?(?:\r\n?|\n)?[ \t]*/y;

/** Where the group that opens at `start` ends. */
export function endOfGroup(text: string, start: number): number {
  let depth = 0;
  for (let sign = matchAt(GROUP_SIGN, text, start); sign; sign = GROUP_SIGN.exec(text)) {
    if (sign[0] === "{") depth++;
    else if (sign[0] === "}" && --depth === 0) return GROUP_SIGN.lastIndex;
    // In an address, a percent sign starts no comment.
    else if (/^%[\dA-F]{2}/i.test(sign[0]) && /\S/.test(text[sign.index - 1])) GROUP_SIGN.lastIndex = sign.index + 1;
  }
  throw new Unclosed(start, "{");
}

/** Passes the options and at most so many groups that follow a command. */
export function endOfArguments(text: string, start: number, groups = Number.POSITIVE_INFINITY): number {
  let at = start;
  for (let left = groups; ; ) {
    const next = endOfMatch(BEFORE_ARGUMENT, text, at);
    const afterOption = endOfMatch(OPTION, text, next);
    if (afterOption >= 0) at = afterOption;
    else if (text[next] === "{" && left-- > 0) at = endOfGroup(text, next);
    else return at;
  }
}

/** Where the next `closer` ends that is not escaped. */
export function endOfClosing(text: string, start: number, opener: string, closer: string): number {
  let at = text.indexOf(closer, start + opener.length);
  while (at > 0 && closer[0] === "$" && text[at - 1] === "\\" && text[at - 2] !== "\\")
    at = text.indexOf(closer, at + 1);
  if (at < 0) throw new Unclosed(start, opener);
  return at + closer.length;
}
