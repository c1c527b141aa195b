import { expect, test } from "vitest";
import { offLimitsIn } from "../../../core/decode/off-limits.js";
import { families, fitted } from "../../support/fitted.js";

const NOUNS = "government telescope character beautiful yesterday newspaper wonderful president";
const limitsWith = (forms: (word: string) => Record<string, number>) =>
  offLimitsIn(fitted({ ...families(NOUNS, 9000, forms), kettle: 1 }).judge.model);

test("punctuation is repaired in a scan, and left to the writer in typed text", () => {
  const each = (word: string, change: (at: number) => string) =>
    Object.fromEntries([...word.slice(2)].map((_, at) => [change(at + 1), 1]).filter(([typo]) => typo !== word));
  const scanned = limitsWith((word) => ({
    ...each(word, (at) => `${word.slice(0, at)}x${word.slice(at + 1)}`),
    ...each(word, (at) => `${word.slice(0, at)}z${word.slice(at + 1)}`),
    ...each(word, (at) => `${word.slice(0, at)}q${word.slice(at + 1)}`),
  }));
  const typed = limitsWith((word) =>
    each(word, (at) => word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2)),
  );
  expect([scanned('"president', "«president"), typed('"president', "«president")]).toEqual([false, true]);
  expect(typed("presidnet,", "president,")).toBe(false);
});

test("a clitic is not dropped", () => {
  const offLimits = limitsWith((word) => ({ [`w${word}`]: 500 }));
  expect([offLimits("wpresident", "president"), offLimits("xpresident", "president")]).toEqual([true, false]);
});
