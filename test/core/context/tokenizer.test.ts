import fc from "fast-check";
import { expect, test } from "vitest";
import { wordId } from "../../../core/anagram/anagram-key.js";
import { Gap } from "../../../core/context/chunk-words.js";
import { TextCounter } from "../../../core/context/text-counter.js";
import { Tokenizer } from "../../../core/context/tokenizer.js";

function tokensOf(text: string | Buffer, tokenizer = new Tokenizer()) {
  tokenizer.tokenize(Buffer.from(text));
  const { forms, form, start, end, gap } = tokenizer;
  return Array.from({ length: tokenizer.count }, (_, i) => ({
    word: forms[form[i]],
    start: start[i],
    end: end[i],
    gap: gap[i],
  }));
}
const wordsOf = (text: string | Buffer, tokenizer?: Tokenizer) =>
  tokensOf(text, tokenizer)
    .map(({ word }) => word)
    .join(" ");

test.each([
  ["punctuation", '"Well," (she said)... yes/no—maybe?', "Well she said yes no maybe"],
  ["other scripts", "Привет, κόσμε! שלום مرحبا नमस्ते 한국어 𐐨𐐩", "Привет κόσμε שלום مرحبا नमस्ते 한국어 𐐨𐐩"],
  ["inner apostrophes", "don't don’t 'quoted' dogs' rock'n'roll", "don't don't quoted dogs rock'n'roll"],
  ["inner hyphens", "well-known mother‐in‐law -dash- one--two", "well-known mother-in-law dash one two"],
  ["combining marks", "cafe\u0301 nai\u0308ve", "café naïve"],
  ["ligatures", "ﬁne oﬃce ĳs œuvre", "fine office ijs œuvre"],
  ["soft hyphens", "hy\u00adphen\u00adation", "hyphenation"],
  ["wide spaces", "one\u00a0two\u2003three\u200bfour\ffive", "one two three four five"],
  ["misread digits", "9treet w0rd he11o", "9treet w0rd he11o"],
  ["URLs", "see https://example.org/teh?x=1, (www.example.org/a) or example.com now", "see or now"],
  ["addresses", "mail jo.doe+x@example.org or <jo@example.org> @handle now", "mail or now"],
  ["paths and identifiers", "open /usr/local/teh or C:\\teh\\x with snake_case", "open or with"],
  ["hashes", "at 3f2a9c1 d41d8cd98f00b204e9800998ecf8427e 123e4567-e89b-12d3-a456-426614174000 defaced", "at defaced"],
  ["numbers", "in 1984, 3.14 or 1,000 the 21st 1990s 10km ٣٤", "in or the"],
])("handles %s", (_, text, words) => {
  expect(wordsOf(text)).toBe(words);
});

test("passes over scripts without spaces, and notes that it did", () => {
  const tokenizer = new Tokenizer();
  expect(wordsOf("one 这是一个句子 ภาษาไทย two", tokenizer)).toBe("one two");
  expect(tokenizer.sawUnspacedScript).toBe(true);
});

test("passes over words with invalid bytes, and notes that it did", () => {
  const tokenizer = new Tokenizer();
  expect(wordsOf(Buffer.from("one caf\xe9 two", "latin1"), tokenizer)).toBe("one two");
  expect(tokenizer.sawInvalidBytes).toBe(true);
});

test("tells what stands between two words", () => {
  const gaps = tokensOf("one two, three ser- vice ser-\r\nvice\nend").map(({ gap }) => gap);
  expect(gaps).toEqual([Gap.break, Gap.space, Gap.break, Gap.space, Gap.hyphen, Gap.space, Gap.break]);
});

test("counts case-folded bigrams, and none across punctuation", () => {
  const counter = new TextCounter(true);
  counter.add(Buffer.from("The cat. the cat sat"));
  const { bigrams } = counter.take();
  expect(bigrams.get(wordId("the"), wordId("cat"))).toBe(2);
  expect(bigrams.get(wordId("cat"), wordId("the"))).toBe(0);
});

test("on any bytes, tokens are in order, lie on their words, and do not depend on earlier text", () => {
  const piece = fc.oneof(
    fc.constantFrom(..."ab É9 '’-.<>/@&;\n\r\u00ad\u0301ﬁ𐐨中", "<b>", "http://").map((text) => Buffer.from(text)),
    fc.string({ unit: "binary", maxLength: 2 }).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 1 }),
  );
  const used = new Tokenizer();
  const property = fc.property(fc.array(piece, { maxLength: 60, size: "max" }), (pieces) => {
    const bytes = Buffer.concat(pieces);
    const tokens = tokensOf(bytes, used);
    expect(tokens).toEqual(tokensOf(bytes));
    tokens.forEach(({ word, start, end }, i) => {
      expect(start).toBeGreaterThanOrEqual(tokens[i - 1]?.end ?? 0);
      expect(word).toMatch(/^[^\s\ufffd]+$/);
      expect(wordsOf(bytes.subarray(start, end))).toBe(word);
    });
  });
  fc.assert(property, { numRuns: 1000 });
});
