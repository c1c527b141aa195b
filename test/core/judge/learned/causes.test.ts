import { describe, expect, test } from "vitest";
import { findVowels } from "../../../../core/judge/learned/errors/vowels.js";
import { counted, families, fitted, fittedOnText } from "../../../support/fitted.js";

const COMMON = counted("the:9000 of:5000 and:4000 with:900 kettle:1 zebra:1 quartz:1");
const NOUNS =
  "garden window market pencil bottle candle ladder rabbit carpet basket hammer pillow tunnel monkey button";

describe("errors", () => {
  test("a typo is a rare neighbour of a frequent word", () => {
    const { leader } = fitted({ ...COMMON, ...counted("government:5000 goverment:3") });
    expect(leader("goverment")).toMatchObject({
      cause: "typos",
      correction: "government",
      text: expect.stringContaining('"n" lost'),
    });
  });

  test("a misspelling by sound is found by its key, however far", () => {
    const list = { ...COMMON, ...families(NOUNS, 50, () => ({})), silhouette: 9 };
    const corrections = (maxDistance: number) => fitted(list, { maxDistance }).consider("sillhuete").corrections;
    expect(corrections(3)[0]).toMatchObject({ cause: "typos", correction: "silhouette" });
    expect(corrections(2)).toEqual([]);
  });

  test("a form of a misspelled word is misspelled", () => {
    const list = {
      ...COMMON,
      ...families(NOUNS, 200, (word) => ({ [`${word}s`]: 60 })),
      ...counted("villain:9000 villains:400 villian:40 villians:30"),
    };
    const { judge, typeOf } = fitted(list);
    judge.consider(typeOf("villians"));
    const { weighed, size } = judge.model.mixture;
    const inherited = weighed.slice(0, size).find(({ by }) => by.name === "inherited");
    expect(judge.model.vocabulary.wordAt(inherited?.source ?? 0)).toBe("villains");
    expect(inherited?.weight).toBeGreaterThan(0);
  });

  test("a run-on divides into frequent words", () => {
    const { leader } = fitted({ ...COMMON, ...families(NOUNS, 900, (word) => ({ [`the${word}`]: 1 })), movie: 900 });
    expect(leader("withmovie")).toMatchObject({ cause: "runOns", correction: "with movie" });
  });

  test("a piece of a split word stands beside the other piece", () => {
    const { consider } = fittedOnText(`${"the government spoke\n".repeat(200)}the govern ment spoke\na kettle sang\n`);
    expect(consider("ment").corrections[0]).toMatchObject({ cause: "splitWords", correction: "government" });
  });

  test("look-alikes of another script are replaced, even where the clean word is unseen", () => {
    const { leader } = fitted(counted("что:900 чтo:9 дом:500 дoм:4 кот:300 кoт:2 стол:200 стoл:1 мир:1"));
    expect(leader("мoлoкo")).toMatchObject({ cause: "mixedScripts", correction: "молоко" });
  });

  test("a rule that explains many types holds for a word that has it four times", () => {
    const words =
      "teacher's brother's father's mother's sister's doctor's driver's farmer's master's dancer's hunter's banker's";
    const list = families(words.replaceAll("'", "l"), 3000, (word) => ({ [word.replace("l", "î")]: 30 }));
    const { stored, leader } = fitted({ ...COMMON, ...list, lullabyl: 2 });
    expect(stored.learned.damage.rules).toEqual([["î", "l"]]);
    expect(leader("îuîîabyî")).toMatchObject({ cause: "damage", correction: "lullabyl" });
  });

  test("a rare compound may have a typo in one part", () => {
    const words = Object.fromEntries(
      Array.from({ length: 300 }, (_, i) => [`${"a".repeat(1 + (i % 20))}${"b".repeat(1 + Math.floor(i / 20))}`, 500]),
    );
    const { consider } = fitted({ ...COMMON, ...words, ...families(NOUNS, 200, (word) => ({ [`${word}basket`]: 3 })) });
    expect(consider("gardenwinqxow").corrections).toEqual([]);
    expect(consider("gardenwinxow").corrections[0]).toMatchObject({
      cause: "compoundTypos",
      correction: "gardenwindow",
    });
  });
});

describe("words", () => {
  test("a word far from all others stands on its letters", () => {
    expect(fitted(COMMON).leader("zebra").cause).toBe("likeness");
  });

  test.each([
    ["suffixes", (word: string) => `${word}s`],
    ["prefixes", (word: string) => `un${word}`],
  ])("%s that link words of comparable count make forms of others", (cause, formOf) => {
    const list = { ...COMMON, ...families(NOUNS, 200, (word) => ({ [formOf(word)]: 50 })), telescope: 300 };
    expect(fitted(list).leader(formOf("telescope")).cause).toBe(cause);
  });

  test("a clitic is no typo, though it is as rare as one", () => {
    const { consider, leader } = fitted({
      ...COMMON,
      ...families(NOUNS, 2000, (word) => ({ [`w${word}`]: word < "d" ? 100 : 2 })),
      telescope: 3000,
    });
    expect(leader("wtelescope").cause).toBe("prefixes");
    expect(consider("wtelescope").corrections).toEqual([]);
  });

  test("an edit that sets many good words apart does so for one more", () => {
    const words = "mantel garten hafen faden laden kasten graben schaden vater acker hammer mangel sattel nagel";
    const list = { ...COMMON, ...families(words, 200, (word) => ({ [word.replace("a", "ä")]: 120 })), schnabel: 300 };
    const { consider } = fitted(list);
    const rateOf = (word: string) => consider(word).genuine.find(({ cause }) => cause === "alternations")?.rate ?? 0;
    expect(rateOf("schnäbel")).toBeGreaterThan(5 * rateOf("schnubel"));
  });

  test("compounds of two and three words", () => {
    const { consider } = fitted({ ...COMMON, ...families(NOUNS, 200, () => ({})) });
    const causesOf = (word: string) => consider(word).genuine.map(({ cause }) => cause);
    expect(causesOf("gardenwindow")).toContain("compounds");
    expect(causesOf("gardenwindowladder")).toContain("longCompounds");
    expect(causesOf("gardenxyzzy")).toEqual(["likeness"]);
  });

  test.each(["garden-window", "gaaaarden", "garden2"])("%s is written on purpose", (word) => {
    expect(fitted({ ...COMMON, garden: 50, window: 50 }).leader(word).cause).toBe("onPurpose");
  });

  test("a word of a foreign list is foreign", () => {
    const { leader } = fitted({ ...COMMON, government: 5000, gouvernment: { count: 2, foreign: 9000 } });
    expect(leader("gouvernment").cause).toBe("foreign");
  });

  test("vowel signs that most words go without are optional", () => {
    const words = "كتاب مدرسة طالب معلم مكتب جامعة";
    const { consider, stored } = fitted({
      ...families(words, 900, (word) => ({ [`${word[0]}\u064f${word.slice(1)}`]: 1 })),
      منتظر: 900,
    });
    expect(stored.learned.variations.looseMarks).toBe("\u064f");
    expect(consider("م\u064fنتظر").corrections).toEqual([]);
  });

  const variantsOf = (list: Record<string, number>) => {
    const { judge, types } = fitted({ ...COMMON, ...list });
    const variants: Record<string, string> = {};
    for (const type of types) judge.judge(type, ({ word, usual }) => Object.assign(variants, { [word]: usual }));
    return variants;
  };

  test("a second spelling keeps its ratio over many stems", () => {
    const words = "realized organizing apologize criticizes recognizable memorizing civilization summarize authorized";
    const list = families(words, 400, (word) => ({ [word.replace("z", "s")]: 80 }));
    expect(variantsOf(list)).toMatchObject({ realised: "realized", civilisation: "civilization" });
  });

  test("a letter that is replaced at every place is a convention, and at one place a slip", () => {
    const words = "contact conflict correct concreet compact collectie constructie conductor contract".split(" ");
    const twins = (word: string, throughout: number) => ({
      [word.replace("c", "k")]: word < "con" ? 3 : 200,
      [word.replaceAll("c", "k")]: throughout,
    });
    const list = (throughout: number) => ({
      ...families(words.join(" "), 4000, (word) => twins(word, throughout)),
      ...families(
        "perfect respect project reactie insect product directie effecten actieve inspectie detective instinct architect objecten dialect sectoren factoren structuur lectuur tractor fractie selectie spectrum octopus octaven dictator",
        4000,
        (word) => ({ [word.replace("c", "k")]: 3 }),
      ),
    });
    expect(variantsOf(list(300))).toMatchObject({ perfekt: "perfect" });
    expect(variantsOf(list(1))).toEqual({});
  });
});

test("vowels are learned from the words", () => {
  expect([...findVowels(`${NOUNS} telephone animal camera tomato banana musical holiday universe`.split(" "))]).toEqual(
    expect.arrayContaining(["a", "e", "i", "o"]),
  );
  expect(findVowels("молоко дорога собака машина работа погода бумага минута".split(" ")).has("м")).toBe(false);
});
