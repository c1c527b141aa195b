import { expect, test } from "vitest";
import { addMoves } from "../../../pipeline/run/lexicon.js";
import type { StoredFinding } from "../../../pipeline/run/run-format.js";

const findings = [
  { correction: "d'état", forms: [["d'Etat", 2]] },
  { correction: "değil", forms: [["DEĞİLL", 1]] },
  { correction: "it", forms: [["lt", 1]] },
] as StoredFinding[];
const gainsIn = (formatVersion: number) =>
  [...addMoves(new Map(), findings, { formatVersion })].flatMap(([word, count]) => (count > 0 ? word : []));

test("a corrected row keeps its capitals", () => {
  expect(gainsIn(2)).toEqual(["d'État", "DEĞİL", "it"]);
});

test("the rows of a format-1 lexicon are found where that format put them", () => {
  expect(gainsIn(1)).toEqual(["d'état", "DEĞIL", "it"]);
});
