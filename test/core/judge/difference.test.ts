import { expect, test } from "vitest";
import { differenceOf } from "../../../core/judge/difference.js";

test.each([
  ["receive", "recieve", ["rec", "ei", "ie", "ve"]],
  ["letter", "leter", ["let", "t", "", "er"]],
  // The first pair share their first UTF-16 unit, and the second their last.
  ["a𐐨b", "a𐐩b", ["a", "𐐨", "𐐩", "b"]],
  ["a\u{10428}", "a\u{10828}", ["a", "\u{10428}", "\u{10828}", ""]],
])("%s and %s differ in whole characters", (word, variant, [before, from, to, after]) => {
  expect(differenceOf(word, variant)).toEqual({ before, from, to, after });
});
