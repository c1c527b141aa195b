import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anagramKey, groupIdOfAscii, groupOf, shardOf, wordId } from "../../../core/anagram/anagram-key.js";
import { distanceBetween } from "../../../core/anagram/edit-distance.js";
import { PairWriter } from "../../../core/anagram/pair-writer.js";
import { exhaustivePairs, plainDistance } from "../../support/distance.js";
import { linesOf } from "../../support/runs.js";

const asLines = (words: string[]) => Buffer.from(words.map((word) => `${word}\n`).join(""));

/** A word and others a few edits from it: unrelated long words would never be near each other. */
function families(alphabet: string, minLength: number, maxLength: number) {
  const letter = fc.constantFrom(...alphabet);
  const edit = fc.tuple(fc.constantFrom("delete", "insert", "replace", "swap"), fc.nat(200), letter);
  const stem = fc.array(letter, { minLength, maxLength, size: "max" });
  return fc
    .tuple(stem, fc.array(fc.array(edit, { maxLength: 4 }), { minLength: 8, maxLength: 14 }))
    .map(([start, variants]) => {
      const words = variants.map((edits) => {
        const letters = [...start];
        for (const [kind, place, added] of edits) {
          const at = place % (letters.length + 1);
          if (kind === "swap") letters.splice(at, 0, ...letters.splice(at, 2).reverse());
          else letters.splice(at, kind === "insert" ? 0 : 1, ...(kind === "delete" ? [] : [added]));
        }
        return letters.join("");
      });
      return [...new Set([start.join(""), ...words])].filter(Boolean);
    });
}

describe.each([
  ["short words", families("abcdefgh", 1, 9)],
  ["repeated letters", families("ab", 1, 28)],
  ["astral characters", families("aé𐐨𐐩😀я", 1, 12)],
  ["words of about 32 characters", families("abc𐐨", 29, 36)],
  ["words of over 64 characters", families("abc𐐨", 62, 72)],
])("%s", (_, words) => {
  test.each([1, 2, 3])("retrieval within distance %i equals an exhaustive join", (maxDistance) => {
    const property = fc.property(words, (types) => {
      const focus = types.filter((_, i) => i % 2 === 0);
      const pairs = Buffer.from(new PairWriter(asLines(focus), maxDistance).pairsOf(asLines(types))).toString();
      expect(linesOf(pairs).sort()).toEqual(exhaustivePairs(focus, types, maxDistance));
    });
    fc.assert(property, { numRuns: 40 });
  });

  test("the distance equals the full table's", () => {
    const property = fc.property(words, ([first, ...others]) => {
      for (const other of others) expect(distanceBetween(first, other)).toBe(plainDistance(first, other));
    });
    fc.assert(property, { numRuns: 40 });
  });
});

test("the key is the paper's, modulo 2^32", () => {
  expect(anagramKey("tiger") >>> 0).toBe(75123219269 % 2 ** 32);
});

test("anagrams share a shard, whatever the number of shards", () => {
  const property = fc.property(fc.string({ unit: "binary" }), fc.integer({ min: 1, max: 1024 }), (word, shards) => {
    const shard = shardOf(wordId(word), shards);
    expect(shardOf(wordId([...word].reverse().join("")), shards)).toBe(shard);
    expect(shard).toBeLessThan(shards);
  });
  fc.assert(property);
});

test("a word of ASCII finds its group without a string, in any case", () => {
  const property = fc.property(fc.string({ unit: "grapheme-ascii" }), (word) => {
    const id = groupIdOfAscii(Buffer.from(` ${word} `), 1, word.length + 1);
    expect(groupOf(id)).toBe(groupOf(wordId(word.toLowerCase())));
  });
  fc.assert(property);
});
