import { expect, test } from "vitest";
import { FEATURES } from "../../../../core/judge/learned/features/calibration.js";
import type { Suspect } from "../../../../core/judge/learned/features/suspect.js";
import { isSafe } from "../../../../core/judge/learned/safety.js";
import { TUNING } from "../../../../core/judge/learned/tuning.js";
import { counted, families, fitted } from "../../../support/fitted.js";

const NOUNS =
  "garden window market pencil bottle candle ladder rabbit carpet basket hammer pillow tunnel monkey button";
const WORDS = {
  ...families(NOUNS, 2000, (word) => ({ [`${word}s`]: 500, [word.slice(0, 2) + word.slice(3)]: 1 })),
  ...counted(
    "the:90000 you:50000 will:20000 government:9000 goverment:3 govrnment:1 governmant:60 café:500 cafe:2 didn't:4000",
  ),
  ...counted(
    "didnt:40 villain:3000 villains:900 villian:9 villians:2 perfect:5000 prefect:4 prefects:3 telescope:8 teleskope:2",
  ),
  wilhem: { count: 2, capitalised: 2 },
  wilhelm: { count: 400, capitalised: 400 },
};
const plain = fitted(WORDS);
const withDictionary = fitted({
  ...WORDS,
  ...Object.fromEntries(
    ["the", "you", "will", "government", "prefect"].map((word) => [
      word,
      { count: plain.typeOf(word).count, inDictionary: true },
    ]),
  ),
});
const cutOff = fitted(counted("government:900000 goverment:300 the:90000000 kettle:300"));
const noisy = fitted(
  families("government telescope character beautiful yesterday newspaper wonderful president", 9000, (word) => ({
    [word.replace("e", "c")]: 9,
    [word.replace("t", "l")]: 1,
  })),
);
const spotless = fitted({
  government: 9000,
  ...Object.fromEntries(
    Array.from({ length: 600 }, (_, i) => [
      [...String(1000 + i)].map((digit) => "bcdfghjklm"[Number(digit)].repeat(2)).join("a"),
      1,
    ]),
  ),
});

const suspect = (word: string, from = plain) => from.consider(word).suspect as Suspect;
const ledBy = (cause: string): Suspect => {
  const found = suspect("goverment");
  return {
    ...found,
    verdict: { ...found.verdict, genuine: [{ cause, candidate: 0, weight: found.genuineWeight, rate: 1 }] },
  };
};

/** For each feature, a suspect that has more of it and one that has less. */
const PAIRS = {
  odds: [suspect("goverment"), suspect("gardens")],
  errorWeight: [suspect("goverment"), suspect("teleskope")],
  prior: [suspect("goverment"), suspect("teleskope")],
  lead: [suspect("goverment"), suspect("bottlex")],
  onlyAlternates: [ledBy("alternations"), ledBy("likeness")],
  nearVariant: [ledBy("variations"), ledBy("likeness")],
  frequent: [suspect("governmant"), suspect("goverment")],
  repeated: [suspect("goverment"), suspect("govrnment")],
  count: [suspect("goverment"), suspect("govrnment")],
  correctionCount: [suspect("goverment"), suspect("teleskope")],
  rival: [suspect("teleskope"), suspect("goverment")],
  name: [suspect("wilhem"), suspect("goverment")],
  rarestPart: [suspect("thegovernment"), suspect("thetelescope")],
  noise: [suspect("govcrnment", noisy), suspect("goverment", spotless)],
  cleanness: [suspect("goverment", spotless), suspect("govcrnment", noisy)],
  corpusSize: [suspect("goverment"), suspect("goverment", spotless)],
  cutOff: [suspect("goverment", cutOff), suspect("goverment")],
  length: [suspect("goverment"), suspect("cafe")],
  runOn: [suspect("thegovernment"), suspect("goverment")],
  inCompound: [
    { ...suspect("goverment"), best: { ...suspect("goverment").best, kind: "compound-typo" } },
    suspect("goverment"),
  ],
  diacritic: [suspect("cafe"), suspect("gärden")],
  lookAlike: [suspect("govemment"), suspect("goverment")],
  lostApostrophe: [suspect("didnt"), suspect("garden's")],
  addedAtEdge: [suspect("governmentx"), suspect("governxment")],
  doubling: [suspect("govvernment"), suspect("goverment")],
  substitution: [suspect("governmant"), suspect("cafe")],
  support: [suspect("govcrnment", noisy), suspect("govxrnment", noisy)],
  surplus: [suspect("governmant"), suspect("govrnment")],
  crowded: [suspect("govrenment"), suspect("goverment")],
  ownFamily: [suspect("prefect"), suspect("villian")],
  mirroredFamily: [suspect("villian"), suspect("prefect")],
  affixLink: [suspect("gardens"), suspect("goverment")],
  oddLetters: [suspect("govxqnment"), suspect("goverment")],
  doubtfulCorrection: [
    { ...suspect("goverment"), words: [plain.judge.model.vocabulary.find("govrnment")] },
    suspect("goverment"),
  ],
  alsoDivides: [{ ...suspect("goverment"), type: plain.typeOf("willyou") }, suspect("goverment")],
  inDictionary: [suspect("prefect", withDictionary), suspect("goverment", withDictionary)],
  outsideDictionary: [suspect("goverment", withDictionary), suspect("goverment")],
  correctionOutsideDictionary: [suspect("villian", withDictionary), suspect("goverment", withDictionary)],
} satisfies Partial<Record<keyof typeof FEATURES, Suspect[]>>;

test.each(Object.keys(PAIRS) as (keyof typeof PAIRS)[])("%s tells its pair apart", (name) => {
  const [more, less] = PAIRS[name].map((each) => FEATURES[name].of(each));
  expect(more).toBeGreaterThan(less);
  expect(more - less).toBeLessThan(Number.POSITIVE_INFINITY);
});

test("every piece of evidence has a pair above, and every weight a feature", () => {
  const tested = new Set(Object.keys(PAIRS).map((name) => FEATURES[name as keyof typeof PAIRS].about));
  expect(Object.values(FEATURES).filter(({ about }) => !tested.has(about))).toEqual([]);
  expect(
    Object.keys({ ...TUNING.isError.weights, ...TUNING.isRight.weights }).filter((name) => !(name in FEATURES)),
  ).toEqual([]);
});

test("safety weighs the expected harm, which is greater for a name", () => {
  expect(isSafe(suspect("goverment"), 0.92, 1)).toBe(true);
  expect(isSafe(suspect("goverment"), 0.8, 1)).toBe(false);
  expect(isSafe(suspect("goverment"), 0.99, 0.7)).toBe(false);
  expect(isSafe(suspect("wilhem"), 0.92, 1)).toBe(false);
  expect(isSafe(suspect("governmant"), 0.92, 1)).toBe(false);
});

test.each(["2government", "garden's"])("%s is never safe: a map cannot tell what was meant", (word) => {
  expect(isSafe(suspect(word), 1, 1)).toBe(false);
});
