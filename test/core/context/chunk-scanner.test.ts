import fc from "fast-check";
import { expect, test } from "vitest";
import { Gap, wordsInChunk } from "../../../core/context/chunk-words.js";
import { Tokenizer } from "../../../core/context/tokenizer.js";

/** Each token as "offset word", after a + if only spaces part it from the one before. */
function tokensOf(text: string): string[] {
  const tokenizer = new Tokenizer();
  tokenizer.tokenize(Buffer.from(text));
  const { count, forms, form, start, gap } = tokenizer;
  return Array.from({ length: count }, (_, i) => `${gap[i] === Gap.space ? "+" : ""}${start[i]} ${forms[form[i]]}`);
}

/** The same by the rules for words alone, for ASCII without hyphens. */
function plainTokensOf(text: string): string[] {
  let end = -1;
  return [...text.matchAll(/[!-~]+/g)].flatMap(({ 0: chunk, index }) =>
    wordsInChunk(chunk).map((word) => {
      const joins = end >= 0 && /^[ \t]+$/.test(text.slice(end, index + word.start));
      end = index + word.end;
      return `${joins ? "+" : ""}${index + word.start} ${word.form}`;
    }),
  );
}

test("the scanner finds what the rules for words do, wherever its batches end", () => {
  const piece = fc.constantFrom(..."aZ@[`{ \t\n\r\f\0!\"'(),.:;?#*0", " ", " word", "abcdefg", "abcdefghijklmno");
  const texts = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));
  const property = fc.property(texts, fc.constantFrom(0, 40), fc.integer({ min: 0, max: 60 }), (text, long, shift) => {
    const whole = `start${" ".repeat(long ? 2 ** 14 - shift : shift)}${text}`;
    expect(tokensOf(whole)).toEqual(plainTokensOf(whole));
  });
  fc.assert(property, { numRuns: 2000 });
});

test("every sign of ASCII around a word is read as the rules read it", () => {
  for (let code = 0x21; code < 0x7f; code++) {
    const sign = String.fromCharCode(code).replace("-", "");
    const text = `one ${sign}two three${sign} four ${sign}five${sign}${sign} six`;
    expect(tokensOf(text), sign).toEqual(plainTokensOf(text));
  }
});

test("a broken word is joined over a CRLF that two batches share", () => {
  for (let shift = 0; shift < 8; shift++) {
    const before = 2 ** 14 - shift;
    expect(tokensOf(`${" ".repeat(before)}ser-\r\nvice`)).toEqual([`${before} service`]);
  }
});

test("chunks longer than a batch are told apart by any of their bytes", () => {
  const signs = ",".repeat(40_000);
  const text = `first one${signs}end two${signs}end one${signs}fin last`;
  expect(tokensOf(text)).toEqual(plainTokensOf(text));
  expect(tokensOf(text)).toHaveLength(8);
});
