import { unpackedName } from "../containers/compression.js";
import type { DecodedSource } from "../decode.js";
import { findTable } from "./layout.js";

const LIST_NAME = /\.(tsv|csv|tab|freq|frq)$/i;
/** More rows than a page of an index or a table has. */
const PAGE_ROWS = 200;

export const hasListName = (name: string): boolean => LIST_NAME.test(unpackedName(name));

/** Whether lines of plain text are a frequency list. Among prose, a page of words and numbers is one more page. */
export function looksLikeList(source: DecodedSource): boolean {
  return hasListName(source.name) || (findTable(source)?.rows.length ?? 0) > (source.amongProse ? PAGE_ROWS : 0);
}
