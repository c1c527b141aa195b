import { InputError, quoted } from "../../core/input-error.js";
import type { Warn } from "../bytes.js";
import type { DecodedSource } from "../decode.js";
import { isEmpty, listFormatOf } from "../input-format.js";
import { readDelimitedList } from "./delimited-list.js";
import { readJsonList } from "./json-list.js";
import type { ListOptions } from "./layout.js";
import type { OnRow } from "./row.js";

const FEWEST_BEFORE_TOTAL = 5;

/** Reads a frequency list in any of its layouts, and gives each row as it is written. */
export async function readList(source: DecodedSource, options: ListOptions, onRow: OnRow, warn: Warn): Promise<void> {
  if (isEmpty(source))
    throw new InputError(`${source.name}: the file is empty. Give a list of words with their counts.`);
  const format = listFormatOf(source, options);
  const seen = { rows: 0, sum: 0, word: "", count: 0 };
  const noting: OnRow = (word, count) => {
    seen.rows++;
    seen.sum += count;
    seen.word = word;
    seen.count = count;
    onRow(word, count);
  };
  if (format.type === "json-list") await readJsonList(source, options, noting, warn);
  else await readDelimitedList(source, format.layout, noting, warn);
  if (seen.rows > FEWEST_BEFORE_TOTAL && seen.count > 0 && seen.sum === 2 * seen.count)
    warn(`${source.name}: the last row, ${quoted(seen.word)}, has the sum of the others. If it is a total, remove it.`);
}
