import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteList } from "../../../core/collections/byte-list.js";
import { listOfWords, roughlyAlphabetical, wordsOfList } from "../../../core/collections/word-list.js";

test("texts and whole numbers are written as strings would be", () => {
  const piece = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.integer(),
    fc.maxSafeInteger(),
    fc.constantFrom(9, 10, -(2 ** 31)),
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    const bytes = new ByteList(0);
    for (const each of pieces) typeof each === "string" ? bytes.pushText(each) : bytes.pushNumber(each);
    expect(bytes.written.toString()).toBe(pieces.join(""));
  });
  fc.assert(property);
});

test("words come back from their list, and are ordered by their first letters in any script", () => {
  const words = ["kettle", "да", "apple", "ба", "𐐨", "ab"];
  expect(wordsOfList(listOfWords(words))).toEqual(words);
  const ordered = Array.from(roughlyAlphabetical(listOfWords(words)), (place) => words[place]);
  expect(ordered.filter((word) => word !== "𐐨")).toEqual(["ab", "apple", "kettle", "ба", "да"]);
});
