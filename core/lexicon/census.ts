import { WordReader, wordsOfList } from "../collections/word-list.js";
import { LIMITS } from "../limits.js";
import { lengthOf } from "../words.js";
import { type AffixTally, sumTallies, tallySuffixes } from "./affixes.js";
import { type Histogram, histogramOf, increment, sumHistograms } from "./histogram.js";
import type { TypeTable } from "./type-table.js";

/** A histogram for each word length; the last is for all words too long to judge. */
export type ByLength = Histogram[];

/** Summaries of a shard that add up to those of the whole list, however it was cut. */
export interface Census {
  counts: ByLength;
  background: ByLength;
  cooccurrences: ByLength;
  bigrams: Histogram;
  /** Words that only --keep or --background supplied. */
  supplied: number;
  suffixes: AffixTally;
}

const LENGTHS = LIMITS.judgedLength + 2;

export const lengthClass = (word: string): number => Math.min(lengthOf(word), LENGTHS - 1);

function byLength(lengths: Uint8Array, values: Float64Array | Int32Array): ByLength {
  const tallies = Array.from({ length: LENGTHS }, () => new Map<number, number>());
  for (let row = 0; row < values.length; row++) if (values[row] > 0) increment(tallies[lengths[row]], values[row]);
  return tallies.map(histogramOf);
}

/** @param affixesOf the column whose words give the suffixes, if they are needed */
export function takeCensus(table: TypeTable, bigrams: Histogram, affixesOf?: "counts" | "background"): Census {
  const words = new WordReader(table);
  const lengths = new Uint8Array(words.size).map((_, row) => lengthClass(words.wordAt(row)));
  return {
    counts: byLength(lengths, table.counts),
    background: byLength(lengths, table.background),
    cooccurrences: byLength(lengths, table.cooccurrences),
    bigrams,
    supplied: table.counts.reduce((sum, count) => sum + (count === 0 ? 1 : 0), 0),
    suffixes: tallySuffixes(affixesOf ? wordsOfList(table).filter((_, row) => table[affixesOf][row] > 0) : []),
  };
}

export function sumCensuses(parts: Census[]): Census {
  const sumByLength = (column: "counts" | "background" | "cooccurrences"): ByLength =>
    Array.from({ length: LENGTHS }, (_, length) => sumHistograms(parts.map((part) => part[column][length])));
  return {
    counts: sumByLength("counts"),
    background: sumByLength("background"),
    cooccurrences: sumByLength("cooccurrences"),
    bigrams: sumHistograms(parts.map((part) => part.bigrams)),
    supplied: parts.reduce((sum, part) => sum + part.supplied, 0),
    suffixes: sumTallies(parts.map((part) => part.suffixes)),
  };
}

export const isEmptyColumn = (column: ByLength): boolean => column.every((histogram) => histogram.length === 0);
