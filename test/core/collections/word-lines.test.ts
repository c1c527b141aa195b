import fc from "fast-check";
import { expect, test } from "vitest";
import { WordLines } from "../../../core/collections/word-lines.js";
import { byFrequency } from "../../../core/words.js";

const word = fc.string({ unit: fc.constantFrom("a", "b", "aaaa", "'", "é", "ﬁ", "𐐀"), minLength: 1, maxLength: 5 });
const rows = fc.array(fc.tuple(word, fc.constantFrom(1, 2, 2 ** 40)), { size: "medium" });

test("words are summed, found, and listed by count and code point", () => {
  const property = fc.property(rows, word, (given, sought) => {
    const lines = new WordLines(0);
    const sums = new Map<string, number>();
    for (const [each, count] of given) sums.set(each, (sums.get(each) ?? 0) + count);
    const text = given.map(([each]) => each).join("\n");
    lines.addLines(
      Buffer.from(text),
      Float64Array.from(given, ([, count]) => count),
    );
    expect(lines.find(sought)).toBe([...sums.keys()].indexOf(sought));
    const sorted = Array.from(sums, ([word, count]) => ({ word, count })).sort(byFrequency);
    const list = Buffer.concat([...lines.sortedList()]).toString();
    expect(list).toBe(sorted.map(({ word, count }) => `${word}\t${count}\n`).join(""));
  });
  fc.assert(property, { seed: 1 });
});
