import type { Variant } from "../core/judge/judge.js";

/** variants.tsv. No word can hold a tab or a line break, so nothing is quoted. */
export function* variantLines(variants: Iterable<Variant>): Generator<string> {
  yield "variant\tusual\tvariant_count\tusual_count\n";
  for (const { word, usual, count, usualCount } of variants) yield `${word}\t${usual}\t${count}\t${usualCount}\n`;
}
