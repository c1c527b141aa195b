import fc from "fast-check";
import { expect, test } from "vitest";
import { restoreCase } from "../../../core/correct/restore-case.js";
import { folded } from "../../../core/words.js";

test.each([
  ["Wierd", "weird", "Weird"],
  ["WIERD", "weird", "WEIRD"],
  ["Hte", "the", "The"],
  ["Xthe", "the", "The"],
  ["Ouse", "house", "House"],
  ["tLie", "the", "the"],
  ["HOUsK", "house", "HOUsE"],
  ["McDonlad", "mcdonald", "McDonald"],
  ["O'Brein", "o'brien", "O'Brien"],
  ["d'Etat", "d'état", "d'État"],
  ["l’Hmome", "l'homme", "l’Homme"],
  ["anti-Amercian", "anti-american", "anti-American"],
  ["NATO-membr", "nato-member", "NATO-member"],
  ["Didnt", "didn't", "Didn't"],
  ["DIDNT", "didn't", "DIDN'T"],
  ["inLondon", "in london", "in London"],
  ["Ithink", "i think", "I think"],
  ["Iike", "like", "like"],
  ["lt", "it", "It"],
  ["STRASE", "straße", "STRASSE"],
  ["DEĞİLL", "değil", "DEĞİL"],
  ["DEĞL", "değil", "DEĞİL"],
  ["YIL", "yıl", "YIL"],
  ["İstanbl", "i̇stanbul", "İstanbul"],
  ["ΕΙΝΑΙ", "είναι", "ΕΙΝΑΙ"],
  ["ΛΟΓΣ", "λόγος", "ΛΟΓΟΣ"],
  ["ΚΑΛΜΕΡ", "καλημέρα", "ΚΑΛΗΜΕΡΑ"],
  ["Ειναι", "είναι", "Είναι"],
  ["cafe\u0301ee", "cafés", "cafe\u0301s"],
  ["ﬁnaly", "finally", "ﬁnally"],
  ["ﬁower", "flower", "flower"],
  ["dif\u00adfer\u00adant", "different", "dif\u00adfer\u00adent"],
  ["re-\ncieve", "receive", "re-\nceive"],
  ["Gover⸗\r\n  ment", "government", "Gover⸗\r\n  nment"],
  ["well-\nknown", "well-known", "well-\nknown"],
  ["pre-\nand", "pre and", "pre-\nand"],
  ["Anglo-\nSaxno", "anglo-saxon", "Anglo-\nSaxon"],
])("writes %j corrected to %j as %j", (written, correction, restored) => {
  expect(restoreCase(written, correction)).toBe(restored);
});

test("gives a new i its dot only where the text does", () => {
  expect(restoreCase("POLS", "polis", true)).toBe("POLİS");
  expect(restoreCase("POLS", "polis")).toBe("POLIS");
});

test("a word corrected to itself stays as it is, and any other correction folds to what was asked", () => {
  const word = fc.string({ unit: fc.constantFrom(..."abeéEÉABжЖﬁ"), minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(word, word, (written, other) => {
      expect(restoreCase(written, folded(written))).toBe(written);
      expect(folded(restoreCase(written, folded(other)))).toBe(folded(other));
    }),
    { numRuns: 2000 },
  );
});
