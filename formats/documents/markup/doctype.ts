import type { Range } from "../model/prose.js";
import { endOfMatch, matchAt } from "../model/reader.js";

const BEFORE_DOCTYPE = /\s+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->/y;
const IN_DOCTYPE = /<!--[\s\S]*?(?:-->|$)|"[^"]*(?:"|$)|'[^']*(?:'|$)|[[\]>]/g;

/** Where a document's first tag, or its DOCTYPE, starts. */
export function endOfPreamble(text: string): number {
  let at = 0;
  for (let end = 0; end >= 0; end = endOfMatch(BEFORE_DOCTYPE, text, at)) at = end;
  return at;
}

/** The DOCTYPE, with the declarations inside it that a tokenizer of HTML would trip over. `end` is -1 if it has none. */
export function findDoctype(text: string): Range | undefined {
  const start = endOfPreamble(text);
  if (!text.startsWith("<!DOCTYPE", start)) return undefined;
  let inSubset = false;
  for (let found = matchAt(IN_DOCTYPE, text, start); found; found = IN_DOCTYPE.exec(text)) {
    if (found[0] === ">" && !inSubset) return { start, end: found.index + 1 };
    if (found[0] === "[" || found[0] === "]") inSubset = found[0] === "[";
  }
  return { start, end: -1 };
}
