import { InputError } from "../../core/input-error.js";
import type { DecodedSource } from "../decode.js";
import { isCountName } from "../list/columns.js";
import type { DocumentOptions, FormatName, TextFormat } from "./document-format.js";
import { formatByName, recognise } from "./recognise.js";
import { missingFields } from "./records/field-tally.js";
import { findTableLayout, type TableLayout } from "./records/table-layout.js";

const DEFAULT_FIELD = "text";
const JSON_START =
  /^\s*(?:\{\s*(?:"(?:[^"\\\n]|\\.)*"\s*:|\}\s*(?:$|\{))|\[\s*(?:\[\s*["\d[{]|\{\s*"|"(?:[^"\\\n]|\\.)*"\s*,|\d+\s*,\s*"|\]\s*$))/;

export const isJson = (source: DecodedSource): boolean => JSON_START.test(source.head);

const fieldsIn = ({ textField }: DocumentOptions): string[] => [...new Set([textField ?? DEFAULT_FIELD].flat())];

/** JSON Lines can be cut at any line, which other JSON cannot. */
function jsonTypeOf({ name, head }: DecodedSource): "json" | "jsonl" {
  const [first, second] = head.trimStart().split(/[\r\n]+/, 2);
  if (!first.startsWith("{")) return "json";
  return first.trimEnd().endsWith("}") && (second || formatByName(name) !== "json") ? "jsonl" : "json";
}

const isNamedAsTable = (source: DecodedSource, { inputFormat }: DocumentOptions): boolean =>
  /^[ct]sv$/.test(inputFormat ?? formatByName(source.name) ?? "");

const layoutOf = (source: DecodedSource, options: DocumentOptions): TableLayout | undefined =>
  findTableLayout(source.head, source.whole, fieldsIn(options), isNamedAsTable(source, options));

const hasText = ({ columns }: TableLayout): boolean => columns.some((column) => column >= 0);

function tableFormatOf(source: DecodedSource, options: DocumentOptions): TextFormat {
  const [layout, field] = [layoutOf(source, options), fieldsIn(options)];
  if (layout && hasText(layout)) return { type: layout.delimiter === "\t" ? "tsv" : "csv", field, layout };
  const names = layout?.names ?? [];
  const cause =
    names.length > 0
      ? missingFields(field, names, "column")
      : "the table has no header that names its text. Give the column's number with --text-field";
  throw new InputError(`${source.name}:1: ${cause}. To read all of it as text, use --input-format text.`);
}

function formatNamed(type: FormatName, source: DecodedSource, options: DocumentOptions): TextFormat {
  if (type === "csv" || type === "tsv") return tableFormatOf(source, options);
  if (type === "json" || type === "jsonl" || type === "parquet") return { type, field: fieldsIn(options) };
  if (type !== "xml") return { type };
  const isElement = (field: string): boolean => [" ", ">"].some((end) => source.head.includes(`<${field}${end}`));
  return { type, field: [options.textField ?? []].flat().filter(isElement) };
}

/** A page may start with a bracket and a quotation. */
function holdsJson(source: DecodedSource): boolean {
  const name = formatByName(source.name);
  if (name === "json" || name === "jsonl") return source.head.trim() !== "";
  return isJson(source) && (name === undefined || /^\s*\[?\s*\{/.test(source.head));
}

export const hasSentences = ({ head }: DecodedSource): boolean =>
  /^[^#\n]*?\p{L}(?:,? \p{L}+){4}/mu.test(head.slice(0, 1 << 12));

/** The format of a file that is surely no frequency list: by the options, by its markup, or by its text field. */
export function documentFormatOf(source: DecodedSource, options: DocumentOptions): TextFormat | undefined {
  const { inputFormat, textField } = options;
  if (source.packaging.isParquet) {
    if (inputFormat && inputFormat !== "parquet")
      throw new InputError(`${source.name}: this is Parquet. Leave out --input-format.`);
    return formatNamed("parquet", source, options);
  }
  if (inputFormat) return inputFormat === "list" ? undefined : formatNamed(inputFormat, source, options);
  if (holdsJson(source))
    return textField === undefined && isJson(source) ? undefined : formatNamed(jsonTypeOf(source), source, options);
  const document = recognise(source);
  if (document) return formatNamed(document, source, options);
  const layout = layoutOf(source, options);
  const isList = textField === undefined && layout?.names.some(isCountName) && !hasSentences(source);
  return layout && hasText(layout) && !isList ? tableFormatOf(source, options) : undefined;
}

/** To take every column of a table for text would count and change its keys. */
export function refuseTableWithoutText(source: DecodedSource, options: DocumentOptions): void {
  const isTable =
    options.textField === undefined ? layoutOf(source, options)?.names.length : isNamedAsTable(source, options);
  if (isTable && source.head.trim() !== "") tableFormatOf(source, options);
}

/** For files that are to be read as text whatever else they might be. */
export function textFormatOf(source: DecodedSource, options: DocumentOptions): TextFormat {
  const document = documentFormatOf(source, options);
  if (document) return document;
  if (holdsJson(source)) return formatNamed(jsonTypeOf(source), source, options);
  refuseTableWithoutText(source, options);
  return { type: "text" };
}
