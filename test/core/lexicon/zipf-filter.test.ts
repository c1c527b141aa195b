import { expect, test } from "vitest";
import type { ByLength } from "../../../core/lexicon/census.js";
import { passesZipfFilter, type ZipfSettings, zipfThresholds } from "../../../core/lexicon/zipf-filter.js";

/** Ten words of two letters: six seen once, then 4, 10, 20 and 60 times. */
const COUNTS: ByLength = [
  [],
  [],
  [
    [1, 6],
    [4, 1],
    [10, 1],
    [20, 1],
    [60, 1],
  ],
];

test.each<[Partial<ZipfSettings>, number]>([
  [{}, 10],
  [{ zipfFactor: 0.5 }, 5],
  [{ zipf: "median" }, 1],
  [{ zipf: "median", zipfFactor: 3 }, 3],
  [{ zipf: "percentile" }, 20],
  [{ zipf: "percentile", zipfPercentile: 70 }, 4],
  [{ zipf: "percentile", zipfPercentile: 100 }, 60],
])("%j sets the threshold at %d", (settings, threshold) => {
  const thresholds = zipfThresholds(COUNTS, { zipf: "mean", zipfPercentile: 90, zipfFactor: 1, ...settings });
  expect(thresholds).toEqual([0, 0, threshold]);
  expect(passesZipfFilter(thresholds, "𐐨𐐩", threshold)).toBe(false);
  expect(passesZipfFilter(thresholds, "𐐨𐐩", threshold + 1)).toBe(true);
});
