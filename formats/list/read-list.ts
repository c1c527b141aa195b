import { InputError } from "../../core/input-error.js";
import type { Warn } from "../bytes.js";
import type { DecodedSource } from "../decode.js";
import { isEmpty, listFormatOf } from "../input-format.js";
import { readDelimitedList } from "./delimited-list.js";
import { readJsonList } from "./json-list.js";
import type { ListOptions } from "./layout.js";
import type { OnRow } from "./row.js";

/** Reads a frequency list in any of its layouts, and gives each row as it is written. */
export async function readList(source: DecodedSource, options: ListOptions, onRow: OnRow, warn: Warn): Promise<void> {
  if (isEmpty(source))
    throw new InputError(`${source.name}: the file is empty. Give a list of words with their counts.`);
  const format = listFormatOf(source, options);
  if (format.type === "json-list") await readJsonList(source, options, onRow, warn);
  else await readDelimitedList(source, format.layout, onRow, warn);
}
