import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveChains } from "../../../core/judge/chains.js";
import type { Finding } from "../../../core/judge/judge.js";

const link = (typo: string, correction: string, rest: Partial<Finding> = {}): Finding => ({
  typo,
  correction,
  confidence: null,
  safe: true,
  typoCount: 1,
  correctionCount: 9,
  distance: 1,
  kind: "misspelling",
  alternatives: [],
  reason: "",
  ...rest,
});
const mapOf = (findings: Finding[]) =>
  Object.fromEntries(resolveChains(findings).map((found) => [found.typo, found.correction]));

test("follows a chain to its end, which is only as safe as its weakest link", () => {
  const chain = [link("comisie", "commisie"), link("commisie", "commissie", { safe: false, correctionCount: 900 })];
  expect(resolveChains(chain)[0]).toMatchObject({
    typo: "comisie",
    correction: "commissie",
    distance: 2,
    correctionCount: 900,
    safe: false,
  });
});

test("corrects the parts of a run-on", () => {
  expect(mapOf([link("ofteh", "of teh"), link("teh", "the")])).toEqual({ ofteh: "of the", teh: "the" });
});

test("takes the most frequent word of a loop to be right", () => {
  expect(mapOf([link("a", "b"), link("b", "c", { typoCount: 5 }), link("c", "a")])).toEqual({ a: "b", c: "b" });
});

test("never offers a listed error as a correction, in whatever order the findings come", () => {
  const word = fc.constantFrom(..."abcdefg");
  const correction = fc.oneof(
    word,
    fc.tuple(word, word).map((parts) => parts.join(" ")),
  );
  const property = fc.property(fc.dictionary(word, fc.tuple(correction, word)), (links) => {
    const findings = Object.entries(links).map(([typo, [to, other]]) => link(typo, to, { alternatives: [other] }));
    const resolved = resolveChains(findings);
    const offered = resolved.flatMap((found) => [found.correction, ...found.alternatives].join(" ").split(" "));
    expect(resolved.filter((found) => offered.includes(found.typo))).toEqual([]);
    expect(resolveChains(findings.toReversed())).toEqual(resolved);
  });
  fc.assert(property);
});
