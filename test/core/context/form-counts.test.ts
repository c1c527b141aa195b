import { expect, test } from "vitest";
import { FormCounts } from "../../../core/context/form-counts.js";
import { folded } from "../../../core/words.js";

test("a list's rows are summed by folded word, in ASCII and beyond", () => {
  const list = "the\t100\nThe\t20\nÉté\t7\nété\t2\nit’s\t3\nIT'S\t1\nyıl\t4\nhalf\t0.5\n";
  const counts = new FormCounts(folded, Buffer.from(list));
  const words = ["the", "été", "it's", "half", "The"];
  expect(words.map((word) => counts.countOf(word))).toEqual([120, 9, 4, 0.5, 0]);
  expect(words.map((word) => counts.capitalisedCountOf(word))).toEqual([20, 7, 1, 0, 0]);
  expect(counts).toMatchObject({ tokens: 137.5, dotless: 4, hasElidedWord: false });
  expect(new FormCounts(folded, Buffer.from("L'\t3\n")).hasElidedWord).toBe(true);
});
