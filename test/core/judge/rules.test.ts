import { describe, expect, test } from "vitest";
import { type RuleSettings, ruleFitting } from "../../../core/judge/rules/fit-rules.js";
import { RuleJudge } from "../../../core/judge/rules/rule-judge.js";
import { takeCensus } from "../../../core/lexicon/census.js";
import { tableOf, unseenType, type WordType } from "../../../core/lexicon/type-table.js";
import { byFrequency } from "../../../core/words.js";

type Words = Record<string, number | Partial<WordType>>;

const spelled = (number: number) => [...number.toString(6)].map((digit) => "αβγδεζ"[Number(digit)]).join("");

/** Fits a method to the words. Rare words in another script keep the mean count of each length low. */
function fitted(method: RuleSettings["method"], words: Words, settings: Partial<RuleSettings> = {}) {
  const given = Object.entries(words).map(([word, facts]) => ({
    ...unseenType(word),
    ...(typeof facts === "number" ? { count: facts } : facts),
  }));
  const has = (column: "background" | "cooccurrences") => Number(given.some((type) => type[column] > 0));
  const rare = Array.from({ length: 22 * 12 }, (_, i) => ({
    ...unseenType(spelled(i % 12).padStart(2 + Math.floor(i / 12), "ω")),
    count: 1,
    background: has("background"),
    cooccurrences: has("cooccurrences"),
  }));
  const types = [...given, ...rare].sort(byFrequency);
  const table = tableOf(types);
  const defaults = { maxDistance: 1, zipf: "mean", zipfPercentile: 90, zipfFactor: 1 } as const;
  const fitting = ruleFitting(takeCensus(table, [], "counts"), { method, ...defaults, ...settings });
  const selected = types.filter(fitting.selects);
  const { model } = fitting.fit({ types: tableOf(selected), bigrams: new Int32Array(), known: [] });
  const judge = new RuleJudge(model);
  const typeOf = (word: string) => types.find((type) => type.word === word) ?? unseenType(word);
  return {
    model,
    errors: Object.fromEntries(
      given.flatMap((type) => judge.judge(type) ?? []).map((found) => [found.typo, found.correction]),
    ),
    finding: (word: string) => judge.judge(typeOf(word)),
    why: (word: string) => judge.explain(typeOf(word)).join("\n"),
  };
}

describe("the 2006 paper", () => {
  const paper = (words: Words, settings?: Partial<RuleSettings>) => fitted("paper", words, settings);

  test("links a rare variant to its focus word", () => {
    const { errors } = paper({ commissie: 900, commisie: 1, zeggen: 800, zegggen: 1 });
    expect(errors).toEqual({ commisie: "commissie", zegggen: "zeggen" });
  });

  test("takes only words above the mean count for their length as focus words", () => {
    expect(paper({ regering: 900, minister: 20, minster: 1 }).errors).toEqual({});
  });

  test("does not take a word as a focus word once it is a variant", () => {
    const { model, errors } = paper({
      commissie: { count: 900, background: 900 },
      commisie: { count: 500, background: 1 },
      comisie: { count: 1, background: 1 },
    });
    expect(model.focus.words).toEqual(["commissie"]);
    expect(errors).toEqual({ commisie: "commissie" });
  });

  test("reaches as far as the distance allows", () => {
    const words = { commissie: 900, comisie: 1 };
    expect(paper(words).errors).toEqual({});
    expect(paper(words, { maxDistance: 2 }).errors).toEqual({ comisie: "commissie" });
  });

  test("lets go a variant that is frequent for its length", () => {
    expect(paper({ krijgen: 900, krijsen: 300 }).why("krijsen")).toMatch(/krijgen.*Zipf filter: 300 is above/);
  });

  test("lets go a variant that the background has as often as the focus word", () => {
    const { why } = paper({ krijgen: { count: 900, background: 1 }, krijsen: { count: 2, background: 1 } });
    expect(why("krijsen")).toContain("no rarer than the focus word");
  });

  test("lets go a variant that a foreign list has more often", () => {
    const words = (foreign: number) => ({ commissie: 900, commissio: { count: 3, foreign } });
    expect(paper(words(4)).why("commissio")).toContain("foreign word");
    expect(paper(words(3)).errors).toEqual({ commissio: "commissie" });
  });

  test("lets go a compound of two frequent words", () => {
    const words = { vakbonden: 900, vakbonen: 1, vak: 500 };
    expect(paper({ ...words, bonen: 500 }).why("vakbonen")).toContain('decompounding: "vak" and "bonen"');
    expect(paper({ ...words, bonen: 1 }).errors).toEqual({ vakbonen: "vakbonden" });
  });

  test.each([
    ["krijgs", "krijg", "heren"],
    ["pannen", "panne", "koek"],
    ["zee-", "zee", "eend"],
  ])("retains a compound that lost the link in %s", (linked, left, right) => {
    const { errors } = paper({ [linked + right]: 900, [left + right]: 1, [left]: 500, [right]: 500 });
    expect(errors).toEqual({ [left + right]: linked + right });
  });

  test("lets go a variant that differs by one of the 200 commonest suffixes", () => {
    const { model, errors, why } = paper({
      commissie: 900,
      commissies: 1,
      commissieя: 1,
      ...Object.fromEntries([..."abcdefgh"].map((letter) => [`${letter}s`, 1])),
      ...Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`${spelled(i)}ψψψψ${spelled(i)}`, 1])),
    });
    expect(model.suffixes).toHaveLength(200);
    expect(why("commissies")).toContain('suffix rule: they differ by the common suffix "s"');
    expect(errors).toEqual({ commissieя: "commissie" });
  });

  test("ranks several focus words by count, and then holds none safe", () => {
    const { finding } = paper({ krijgen: 900, krijsen: 400, krijgsen: 1 });
    expect(finding("krijgsen")).toMatchObject({ correction: "krijgen", alternatives: ["krijsen"], safe: false });
  });
});

describe("the thesis", () => {
  const thesis = (words: Words, settings?: Partial<RuleSettings>) => fitted("thesis", words, settings);

  test("retrieves single edits and swaps, and nothing further", () => {
    const typos = ["govenment", "governement", "foverment", "govenrment", "governmetn", "novernment"];
    const { errors } = thesis({ government: 900, ...Object.fromEntries(typos.map((typo) => [typo, 1])) });
    expect(errors).toEqual(
      Object.fromEntries(typos.filter((typo) => typo !== "foverment").map((typo) => [typo, "government"])),
    );
  });

  test("is as lossy as the thesis admits", () => {
    expect(thesis({ blooming: 900, blooping: 1 }).errors).toEqual({ blooping: "blooming" });
  });

  test("takes the 10,000 most frequent words of 7 letters or more as focus words", () => {
    expect(thesis({ people: 900, peolpe: 1, because: 900, becuase: 1 }).errors).toEqual({ becuase: "because" });
    const many = Array.from({ length: 10_050 }, (_, i) => [`word${i}long`, 20_000 - i] as const);
    expect(thesis(Object.fromEntries(many)).model.focus.words).toEqual(many.slice(0, 10_000).map(([word]) => word));
  });

  test.each([
    ["economizes", "economises", "z/s"],
    ["reasonable", "reasonably", "e/y"],
    ["changes", "changed", "s/d"],
    ["changed", "changer", "d/r"],
    ["bulldogs", "bulldog's", "s/'s"],
  ])("accepts %s beside %s", (focus, variant, rule) => {
    expect(thesis({ [focus]: 900, [variant]: 1 }).why(variant)).toContain(`language rule: ${rule}`);
  });

  test("applies the rules for endings at the end only", () => {
    expect(thesis({ reasonable: 900, ryasonable: 1 }).errors).toEqual({ ryasonable: "reasonable" });
  });

  test("lets go a variant that differs by one of the 30 commonest right parts", () => {
    const others = Object.fromEntries(
      Array.from({ length: 40 }, (_, i) => [`walkω${spelled(i).padStart(8, "ω")}`, 500]),
    );
    const { model, why } = thesis({
      walk: 500,
      walks: 500,
      talk: 500,
      talks: 500,
      ...others,
      examinee: 900,
      examinees: 1,
    });
    expect(model.suffixes).toHaveLength(30);
    expect(why("examinees")).toContain('common suffix "s"');
  });

  test("filters by co-occurrences where the input was text", () => {
    const words = (cooccurrences: number) => ({
      nationally: { count: 900, cooccurrences: 90 },
      notionally: { count: 5, cooccurrences },
    });
    expect(thesis(words(1)).errors).toEqual({ notionally: "nationally" });
    expect(thesis(words(40)).errors).toEqual({});
  });

  test("follows a user's language rules instead of the English ones", () => {
    const languageRules = { links: [], variations: [["c", "k"]], endings: [["o", "a"]] };
    const words = { productie: 900, produktie: 1, ragazzino: 900, ragazzina: 1, organize: 900, organise: 1 };
    expect(thesis(words, { languageRules }).errors).toEqual({ organise: "organize" });
  });
});
