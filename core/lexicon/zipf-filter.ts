import { type ByLength, lengthClass } from "./census.js";
import { quantile, sizeOf, totalOf } from "./histogram.js";

/** How the expected count for a word's length is set (thesis 3.5.2). */
export interface ZipfSettings {
  zipf: "mean" | "median" | "percentile";
  zipfPercentile: number;
  zipfFactor: number;
}

/** The threshold for each word length. */
export type ZipfThresholds = number[];

export function zipfThresholds(counts: ByLength, { zipf, zipfPercentile, zipfFactor }: ZipfSettings): ZipfThresholds {
  return counts.map((histogram) => {
    if (histogram.length === 0) return 0;
    if (zipf === "mean") return (zipfFactor * totalOf(histogram)) / sizeOf(histogram);
    return zipfFactor * quantile(histogram, zipf === "median" ? 0.5 : zipfPercentile / 100);
  });
}

/** Whether a word is frequent enough, for its length, to be taken as well formed. */
export function passesZipfFilter(thresholds: ZipfThresholds, word: string, count: number): boolean {
  return count > thresholds[lengthClass(word)];
}
