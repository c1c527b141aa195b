import { InputError } from "../core/input-error.js";
import type { DecodedSource } from "./decode.js";
import type { DocumentOptions, TextFormat } from "./documents/document-format.js";
import {
  documentFormatOf,
  hasSentences,
  isJson,
  refuseTableWithoutText,
  textFormatOf,
} from "./documents/text-format-of.js";
import { isCountName } from "./list/columns.js";
import { findTable, type Layout, type ListOptions, layoutOf } from "./list/layout.js";
import { looksLikeList } from "./list/looks-like-list.js";

export { isJson, type TextFormat, textFormatOf };

export interface FormatOptions extends ListOptions, DocumentOptions {}

export type ListFormat = { type: "delimited-list"; layout: Layout } | { type: "json-list" };
export type InputFormat = ListFormat | TextFormat;

export const isList = (format: InputFormat): format is ListFormat => format.type.endsWith("-list");

/** JSON holds text if its first record has some sentence, or the text field and no count. */
function holdsText(head: string): boolean {
  const start = head.trimStart().slice(0, 1 << 16);
  const isOneLine = /^\{.*\}\s*[\r\n]/.test(start);
  const firstRecord = isOneLine ? start.split(/[\r\n]/, 1)[0] : start.slice(0, 1 << 12);
  const strings = [...firstRecord.matchAll(/"((?:[^"\\]|\\.){0,200})"\s*:\s*(?:"((?:[^"\\]|\\.){0,200})|(\d))/g)];
  const hasCount = strings.some(([, key, , digit]) => digit !== undefined && isCountName(key));
  const hasField = strings.some(([, key, value]) => key === "text" && value !== undefined);
  const sentences = strings.filter(([, , value]) => (value?.split(" ").length ?? 0) > 5);
  // A list may start with a description of itself.
  const isDescribedList = !isOneLine && hasCount && !sentences.some(([, key]) => key === "text");
  return (sentences.length > 0 && !isDescribedList) || (hasField && !hasCount);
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
  if (options.inputFormat === "list" && !source.packaging.isParquet) return listFormatOf(source, options);
  const namesColumns = options.wordColumn !== undefined || options.countColumn !== undefined;
  const document = documentFormatOf(source, options);
  if (document && !(namesColumns && !options.inputFormat && "layout" in document)) return document;
  if (isJson(source)) return holdsText(source.head) ? textFormatOf(source, options) : { type: "json-list" };
  if (hasSentences(source) && (options.textField !== undefined || !findTable(source)))
    refuseTableWithoutText(source, options);
  return looksLikeList(source) ? listFormatOf(source, options) : { type: "text" };
}

export function isEmpty(source: DecodedSource): boolean {
  return source.whole && source.head.trim() === "";
}
