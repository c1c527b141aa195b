import { expect, test } from "vitest";
import { foreignStretches } from "../../../core/correct/foreign-stretches.js";

const KNOWN = new Set("the and was house old street went along".split(" "));
const marked = (text: string) => {
  const words = text.split(" ");
  return [...foreignStretches(words.length, (token) => ({ word: words[token], isCommon: KNOWN.has(words[token]) }))];
};

test("a sentence in another language is foreign, and the text around it is not", () => {
  const own = "the old house was along the street and ".repeat(4);
  const marks = marked(`${own}${"dieses haus wird nicht verkauft weil ".repeat(6)}${own}`.trim());
  expect([marks[5], marks[50], marks.at(-5)]).toEqual([0, 1, 0]);
});

test.each(["recieve", "tlie old hovse was alcng the strcet and wcnt aloug the road"])("%s is not foreign", (text) => {
  expect(marked(text)).not.toContain(1);
});
