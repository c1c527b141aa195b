import { expect, test } from "vitest";
import { seededRandom } from "../../core/correct/artificial-errors.js";
import { byFrequency } from "../../core/words.js";
import { collect, inBlocks, streamOf } from "../../formats/bytes.js";
import { mergeSortedLines, sortedLine } from "../../formats/sorted-lines.js";

const LETTERS = ["a", "b", " ", "\u0001", "é", "ｚ", "𐐨", "aaaaaa"];

test.each([1, 2, 3, 4, 5])("a merge is the sort of all lines, however they arrive (seed %i)", async (seed) => {
  const random = seededRandom(seed);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const words = new Set(Array.from({ length: 600 }, () => [0, 1, 2].map(() => pick([...LETTERS, ""])).join("")));
  const rows = Array.from(words, (word) => ({
    word,
    count: pick([1, 1, 9, 10, Number.MAX_SAFE_INTEGER]),
    text: `${word}\t${"x".repeat(pick([0, 90]))}`,
    list: pick([0, 1, 1, 2, 4, 6]),
  })).sort(byFrequency);
  const linesOf = (some: typeof rows) => some.map(({ word, count, text }) => sortedLine(word, count, text)).join("");
  const lists = () =>
    [0, 1, 2, 3, 4, 5, 6].map((list) =>
      inBlocks(streamOf(linesOf(rows.filter((row) => row.list === list))), pick([1, 7, 5000])),
    );
  expect(String(await collect(mergeSortedLines(lists(), "lines")))).toBe(linesOf(rows));
  expect(String(await collect(mergeSortedLines(lists(), "texts")))).toBe(rows.map(({ text }) => `${text}\n`).join(""));
});
