import { expect, test } from "vitest";
import { jsonLines } from "../../../formats/error-list.js";
import { FindingLines } from "../../../pipeline/run/finding-lines.js";

const FINDINGS = [
  { typo: "teh", correction: "the" },
  { typo: 'צה"ך', correction: 'צה"ל' },
  { correction: "the", typo: "hte" },
  { typo: "thne", correction: "then", reason: '"correction":"the"' },
  { typo: "a\\b", correction: "ab" },
];
const lines = new FindingLines(Buffer.from([...jsonLines(FINDINGS)].join("")));

test("each finding is found by its typo, with escapes or without", () => {
  expect(FINDINGS.map(({ typo }) => lines.get(typo))).toEqual(FINDINGS);
  expect(["teh", "te", "the", ""].map((word) => lines.has(word))).toEqual([true, false, false, false]);
  expect(new FindingLines(Buffer.alloc(0)).get("teh")).toBeUndefined();
});

test("findings are found by their whole correction, and not by text that looks like one", () => {
  expect(lines.search("correction", "the").map(({ typo }) => typo)).toEqual(["teh", "hte"]);
  expect(lines.search("correction", 'צה"ל')).toEqual([FINDINGS[1]]);
});
