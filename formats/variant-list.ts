import type { Variant } from "../core/judge/judge.js";

export const VARIANT_HEADER = "variant\tusual\tvariant_count\tusual_count\n";

/** A line of variants.tsv. No word can hold a tab or a line break, so nothing is quoted. */
export const variantRow = ({ word, usual, count, usualCount }: Variant): string =>
  `${word}\t${usual}\t${count}\t${usualCount}`;
