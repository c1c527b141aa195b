import type { WordType } from "../lexicon/type-table.js";

export const ERROR_KINDS = [
  "misspelling",
  "ocr",
  "diacritic",
  "apostrophe",
  "run-on",
  "split-word",
  "compound-typo",
  "known",
  "variant",
] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** An acquired error. */
export interface Finding {
  typo: string;
  correction: string;
  /** The probability that the word is an error; rule methods have none. */
  confidence: number | null;
  /** Whether the correction may be applied unattended. */
  safe: boolean;
  typoCount: number;
  correctionCount: number;
  distance: number;
  kind: ErrorKind;
  /** Other corrections, likeliest first. */
  alternatives: string[];
  /** Why, in plain words. */
  reason: string;
}

/** A regular other spelling of a commoner word. It is no error. */
export interface Variant {
  word: string;
  usual: string;
  count: number;
  usualCount: number;
}

export interface Judge {
  /** What is wrong with the type, if anything is. A type that is a spelling variant is passed to `onVariant`. */
  judge(type: WordType, onVariant?: (variant: Variant) => void): Finding | undefined;
  /** The candidates and what decided between them, as lines of text. */
  explain(type: WordType): string[];
}

/** A spelling pattern that a method drew from the list. */
export interface Pattern {
  from: string;
  to: string;
  /** How many types show it. */
  types: number;
  /** Pairs of the usual word and its variant. */
  examples: [string, string][];
}

const MOST_EXAMPLES = 3;

export function patternOf(from: string, to: string, pairs: [string, string][]): Pattern {
  return { from, to, types: pairs.length, examples: pairs.slice(0, MOST_EXAMPLES) };
}

export interface Patterns {
  confusions: Pattern[];
  variations: Pattern[];
}

export const formatCount = (count: number): string =>
  String(Math.round(count * 10) / 10).replace(/\B(?=(\d{3})+(?!\d))/g, ",");

export function timesSeen(count: number): string {
  if (count === 0) return "not seen";
  return count === 1 ? "seen once" : `seen ${formatCount(count)} times`;
}
