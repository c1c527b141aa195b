import { describe, expect, it } from "vitest";
import { Usage } from "../../../core/context/usage.js";
import { seededRandom, withArtificialErrors } from "../../../core/correct/artificial-errors.js";
import { Corrector, type CorrectorSettings, DEFAULT_THRESHOLDS } from "../../../core/correct/corrector.js";
import { seamOf } from "../../../core/correct/joins.js";
import { EDGE_OF_PHRASE, LanguageModel } from "../../../core/correct/language-model.js";
import { MapEditor } from "../../../core/correct/map-editor.js";
import { tuneThresholds } from "../../../core/correct/tune-thresholds.js";
import { withThreshold } from "../../../core/correct/with-threshold.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { applied, editorOf } from "../../support/decoder.js";
import { fittedOnText } from "../../support/fitted.js";
import { missingWords } from "../../support/misread.js";

const corpus = madeUpCorpus({ tokens: 60_000, typoRate: 0.01 });
const { judge, types } = fittedOnText(corpus.text);
const findings = new Map(types.flatMap((type) => judge.judge(type) ?? []).map((finding) => [finding.typo, finding]));
const lines = corpus.truth.split("\n").slice(0, 600);
const { word } = types.find((type) => type.word.length > 7) as (typeof types)[number];
const typo = [3, 4, 5, 6]
  .map((at) => word.slice(0, at) + word[at] + word.slice(at))
  .find((each) => !findings.has(each)) as string;

function correctorWith(settings: Partial<CorrectorSettings> = {}, kept: string[] = []) {
  const corrector = new Corrector(judge, findings, new Set(kept));
  corrector.settings = { thresholds: DEFAULT_THRESHOLDS, realWords: "ignore", ...settings };
  return corrector;
}
const read = (text: string, corrector = correctorWith()) => applied(text, corrector.changesIn(Buffer.from(text)));

describe("the word-by-word corrector", () => {
  it("mends most artificial errors, and leaves the text without them nearly alone", () => {
    const random = seededRandom(2);
    const damaged = lines.map((line) => withArtificialErrors(line, 0.02, random));
    const left = (some: string[]) => missingWords(lines, read(some.join("\n")).split("\n"));
    expect(left(damaged)).toBeLessThan(0.5 * missingWords(lines, damaged));
    expect(left(lines)).toBeLessThan(10);
  });

  it("finds a slip that the run never saw, by its bytes", () => {
    expect(correctorWith().changesIn(Buffer.from(`« ${typo} »`))).toMatchObject([
      { start: 3, end: 3 + typo.length, action: "correct", suggestions: expect.arrayContaining([word]) },
    ]);
  });

  it("leaves a kept word, and only flags below its threshold", () => {
    expect(read(typo, correctorWith({}, [typo]))).toBe(typo);
    const strict = correctorWith({ thresholds: { flag: 0.5, correct: 1.1, correctFamiliar: 1.1 } });
    expect(strict.changesIn(Buffer.from(typo))).toMatchObject([{ action: "flag" }]);
  });

  it("joins the halves of a word after a hyphen", () => {
    expect(read(`${word.slice(0, 4)}- ${word.slice(4)}`)).toBe(word);
  });

  it("only flags a join across a stop in clean text, and makes it in a noisy corpus", () => {
    const text = Buffer.from(`${word.slice(0, 4)}.${word.slice(4)}`);
    const inNoisy = new Corrector(judge, findings, new Set(), new Usage([], undefined, undefined, 0.05));
    expect(correctorWith().changesIn(text)).toMatchObject([{ action: "flag", suggestions: [word] }]);
    expect(inNoisy.changesIn(text)).toMatchObject([{ action: "correct", suggestions: [word] }]);
  });

  it("is tuned to thresholds in order, and to the defaults on too few lines", () => {
    const { flag, correct, correctFamiliar } = tuneThresholds(correctorWith(), lines, () => true, 0.001);
    expect([flag, correct, correctFamiliar].sort()).toEqual([flag, correct, correctFamiliar]);
    expect(tuneThresholds(correctorWith(), lines.slice(0, 5), () => true, 0.001)).toBe(DEFAULT_THRESHOLDS);
  });
});

describe("its parts", () => {
  it("tell what lies between two pieces", () => {
    expect([" ", "- ", ". ", " ) "].map(seamOf)).toEqual(["space", "hyphen", "debris", undefined]);
  });

  it("find a pair that was seen more attractive than one that was not", () => {
    const language = new LanguageModel(judge.model.vocabulary, judge.model.contexts);
    const number = judge.model.vocabulary.find(word);
    const companions = [...language.wordsBeside(number, 1)];
    const best = Math.max(...companions.map((other) => language.attraction(number, other, 0)));
    expect(best).toBeGreaterThan(1);
    expect(language.attraction(EDGE_OF_PHRASE, EDGE_OF_PHRASE, 0)).toBeLessThan(1);
  });

  it("make the same artificial errors for a seed, and keep every word", () => {
    const damage = () => withArtificialErrors(lines[0], 0.3, seededRandom(5));
    expect(damage()).toBe(damage());
    expect(damage()).not.toBe(lines[0]);
    expect(damage().split(" ")).toHaveLength(lines[0].split(" ").length);
  });
});

describe("the other editors", () => {
  it("a map replaces whole words, in their case", () => {
    const editor = new MapEditor(new Map([["teh", { correction: "the", kind: "misspelling", confidence: 1 }]]));
    const text = "Teh tehran, teh.";
    expect(applied(text, editor.changesIn(Buffer.from(text)))).toBe("The tehran, the.");
  });

  it("a threshold turns less confident corrections into flags", () => {
    const actionAt = (threshold: number) =>
      withThreshold(editorOf({ teh: "the" }), threshold).changesIn(Buffer.from("teh"))[0].action;
    expect([0.95, 0.951].map(actionAt)).toEqual(["correct", "flag"]);
  });
});
