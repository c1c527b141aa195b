import { expect, test } from "vitest";
import { foreignStretches } from "../../../core/correct/foreign-stretches.js";

const KNOWN = new Set("the and was house old street went along".split(" "));
const QUOTED = new Set("der und nicht".split(" "));
const shareOf = (word: string) => (KNOWN.has(word) ? 1e-3 : QUOTED.has(word) ? 5e-6 : 0);
const marked = (text: string) => {
  const words = text.split(" ");
  return [...foreignStretches(words.length, (token) => ({ word: words[token], share: shareOf(words[token]) }))];
};

test("a sentence in another language is foreign, and the text around it is not", () => {
  const own = "the old house was along the street and ".repeat(4);
  const marks = marked(`${own}${"dieses haus wird nicht verkauft weil ".repeat(6)}${own}`.trim());
  expect([marks[5], marks[50], marks.at(-5)]).toEqual([0, 1, 0]);
});

test("a page in a language that the corpus only quotes is foreign, and a few such words are not", () => {
  const sentence = "der mann und das haus nicht ";
  expect(marked(sentence.repeat(20).trim())).not.toContain(0);
  expect(marked(sentence.trim())).not.toContain(1);
});

test.each(["recieve", "tlie old hovse was alcng the strcet and wcnt aloug the road"])("%s is not foreign", (text) => {
  expect(marked(text)).not.toContain(1);
});
