import { expect, test } from "vitest";
import { fitted } from "../../../support/fitted.js";
import { listInGrammar, withClitics, withStackedSuffixes } from "../../../support/grammars.js";

test.each([
  ["clitics", withClitics],
  ["stacked suffixes", withStackedSuffixes],
])("in a language with %s, slips are corrected and grammar is left alone", (_, grammar) => {
  const { counts, typos } = listInGrammar(grammar);
  const { judge, types } = fitted(counts);
  const findings = types.flatMap((type) => judge.judge(type) ?? []);
  const safe = findings.filter((finding) => finding.safe);
  const mended = safe.filter(({ typo, correction }) => typos.get(typo) === correction);
  expect(safe.filter(({ typo }) => !typos.has(typo))).toEqual([]);
  expect(findings.filter(({ typo }) => !typos.has(typo)).length / findings.length, "good words listed").toBeLessThan(
    0.03,
  );
  expect(mended.length / typos.size, "safe recall").toBeGreaterThan(0.5);
});
