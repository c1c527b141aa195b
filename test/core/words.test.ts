import fc from "fast-check";
import { expect, test } from "vitest";
import { composed, folded } from "../../core/words.js";

test.each([
  ["İstanbul", "istanbul"],
  ["i\u0307stanbul", "istanbul"],
  ["Işık", "ışık"],
  ["DEĞİL", "değil"],
  ["AĞIR", "ağır"],
  ["ISLAND", "island"],
  ["ΛΟΓΟΣ", "λογος"],
  ["E\u0301TAT", "état"],
  ["Oﬃce", "office"],
  ["Ĳssel", "ijssel"],
  ["noveŀla", "novel·la"],
])("folds %s to %s", (form, word) => expect(folded(form)).toBe(word));

test("expands ligatures in a listed word, and keeps its capitals", () => {
  expect(["Oﬃce", "\ufefb", "Œuvre"].map(composed)).toEqual(["Office", "لا", "Œuvre"]);
});

test("a folded word folds to itself, and a composed one to the same", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."IiİıĞΣσﬁ\u0307\u0301"),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (form) => {
      expect(folded(folded(form))).toBe(folded(form));
      expect(folded(composed(form))).toBe(folded(form));
    }),
    { numRuns: 2000 },
  );
});
