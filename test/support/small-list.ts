import { listOf } from "./runs.js";

/** Rare words of every length, which keep the rule methods' Zipf thresholds low. */
const RARE = Array.from({ length: 12 * 20 }, (_, i) =>
  String.fromCodePoint(0x3b1 + (i % 12)).repeat(3 + Math.floor(i / 12)),
);

/** A list in which `--method paper` finds exactly `SMALL_CORRECTIONS`. */
export const SMALL_LIST = listOf({
  government: 900,
  Government: 100,
  goverment: 2,
  Goverment: 1,
  something: 500,
  because: 800,
  becuase: 2,
  café: 700,
  cfaé: 1,
  ...Object.fromEntries(RARE.map((word) => [word, 1])),
});

export const SMALL_CORRECTIONS = { goverment: "government", becuase: "because", cfaé: "café" };
