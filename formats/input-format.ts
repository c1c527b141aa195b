import { InputError } from "../core/input-error.js";
import type { DecodedSource } from "./decode.js";
import { isCountName } from "./list/columns.js";
import { findTable, type Layout, type ListOptions, layoutOf } from "./list/layout.js";
import { looksLikeList } from "./list/looks-like-list.js";

export interface FormatOptions extends ListOptions {
  inputFormat?: "list" | "text" | "jsonl";
  textField?: string;
}

export type ListFormat = { type: "delimited-list"; layout: Layout } | { type: "json-list" };
export type TextFormat = { type: "text" } | { type: "jsonl"; field: string };
export type InputFormat = ListFormat | TextFormat;

const DEFAULT_TEXT_FIELD = "text";

const JSON_START =
  /^\s*(?:\{\s*(?:"(?:[^"\\\n]|\\.)*"\s*:|\}\s*$)|\[\s*(?:\[\s*["\d[]|\{\s*"|"[^"\n]*"\s*,|\d+\s*,\s*"|\]\s*$))/;

/** JSON Lines hold text if the first record has the text field, or some sentence, and no count. */
function holdsText(head: string, field: string): boolean {
  const firstRecord = head.trimStart().split("\n", 1)[0];
  if (!firstRecord.startsWith("{")) return false;
  const strings = [
    ...firstRecord.slice(0, 1 << 16).matchAll(/"((?:[^"\\]|\\.)*)"\s*:\s*(?:"((?:[^"\\]|\\.){0,200})|(\d))/g),
  ];
  const hasSentence = strings.some(([, , value]) => (value?.split(" ").length ?? 0) > 5);
  const hasCount = strings.some(([, key, , digit]) => digit !== undefined && isCountName(key));
  const hasField = strings.some(([, key, value]) => key === field && value !== undefined);
  return hasSentence || (hasField && !hasCount);
}

export function isJson(source: DecodedSource): boolean {
  return JSON_START.test(source.head);
}

/** For files that are to be read as text whatever else they might be. */
export function textFormatOf(source: DecodedSource, { inputFormat, textField }: FormatOptions): TextFormat {
  const jsonl = inputFormat === "jsonl" || (inputFormat !== "text" && /^\s*\{/.test(source.head) && isJson(source));
  return jsonl ? { type: "jsonl", field: textField ?? DEFAULT_TEXT_FIELD } : { type: "text" };
}

export function listFormatOf(source: DecodedSource, options: ListOptions): ListFormat {
  if (isJson(source)) return { type: "json-list" };
  const table = findTable(source);
  if (table) return { type: "delimited-list", layout: layoutOf(source.name, table, options) };
  if (!source.whole && !/[\r\n]/.test(source.head)) {
    throw new InputError(
      `${source.name}:1: the line is far too long for a list. For running text, use --input-format text.`,
    );
  }
  throw new InputError(
    `${source.name}:1: most lines are not a word with its count, as in "the<TAB>1234". For running text, use --input-format text.`,
  );
}

export function formatOf(source: DecodedSource, options: FormatOptions): InputFormat {
  const { inputFormat, textField } = options;
  if (inputFormat === "list") return listFormatOf(source, options);
  if (inputFormat === "text") return { type: "text" };
  if (isJson(source)) {
    const text = textField !== undefined || holdsText(source.head, DEFAULT_TEXT_FIELD);
    return text ? { type: "jsonl", field: textField ?? DEFAULT_TEXT_FIELD } : { type: "json-list" };
  }
  if (inputFormat === "jsonl") return textFormatOf(source, options);
  return looksLikeList(source) ? listFormatOf(source, options) : { type: "text" };
}

export function isEmpty(source: DecodedSource): boolean {
  return source.whole && source.head.trim() === "";
}
