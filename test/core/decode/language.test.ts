import { describe, expect, it } from "vitest";
import { Alphabet, RARE } from "../../../core/decode/alphabet.js";
import { CharacterModel } from "../../../core/decode/character-model.js";
import { Language } from "../../../core/decode/language.js";
import { modelOf, ownReading } from "../../../core/decode/model.js";
import { readingOfPairs } from "../../../core/decode/pairing.js";
import { keyOfWord } from "../../../core/decode/word-model.js";
import { misreadCorpus } from "../../support/misread.js";

// More than 32 letters, so that rare followers are searched for too.
const lines = [...new Set(misreadCorpus({ tokens: 1500 }).truth), "Αβγ δεζ ηθι κλμ νξο πρσ", "In 1848 Xanthippe came."];
const alphabet = Alphabet.of(lines);
const NONE = new Int32Array(0);

function modelWith(some: string[]) {
  const corrected = readingOfPairs(
    some.map((line) => ({ clean: line, faulty: line, distance: 0 })),
    0,
  );
  return modelOf([], { alphabet: alphabet.codes, cleanLines: [], listedWords: NONE, corrected }, 0.01);
}

function probabilitiesOf(model: CharacterModel, line: string) {
  let state = model.lineStart;
  return Array.from(alphabet.encode(line), (symbol) => {
    const probability = model.probability(state, symbol, 0);
    state = model.next;
    return probability;
  });
}

describe("the alphabet", () => {
  it("keeps layout and astral characters out", () => {
    const small = Alphabet.of(["a\tb\u00a0😀"]);
    expect([...small.encode("\t\u00a0😀z")]).toEqual([RARE, RARE, RARE, RARE, RARE]);
    expect(small.unpack(small.pack("a b"))).toBe("a b");
  });
});

describe("the character model", () => {
  const whole = modelWith(lines);

  it("shares all probability among the symbols, after any text", () => {
    const model = new CharacterModel(whole.text, alphabet);
    const symbols = new Set(alphabet.modelled.subarray(0, alphabet.size));
    for (const before of ["", lines[3].slice(0, 12), "δεζ η", "qqq"]) {
      model.next = model.lineStart;
      probabilitiesOf(model, before);
      const state = model.next;
      expect([...symbols].reduce((sum, symbol) => sum + model.probability(state, symbol, 0), 0)).toBeCloseTo(1, 1);
    }
  });

  it("with a line taken out is the model of the other lines, and is whole again after", () => {
    const model = new CharacterModel(whole.text, alphabet);
    for (const line of [lines[0], lines[77], ...lines.slice(-2)]) {
      const own = ownReading(whole, line) as Uint8Array;
      const before = probabilitiesOf(model, line);
      const others = new CharacterModel(modelWith(lines.filter((other) => other !== line)).text, alphabet);
      model.count(own, -1);
      expect(probabilitiesOf(model, line)).toEqual(probabilitiesOf(others, line));
      model.count(own, 1);
      expect(probabilitiesOf(model, line)).toEqual(before);
    }
  });

  it("sees all digits as one", () => {
    const model = new CharacterModel(whole.text, alphabet);
    expect(probabilitiesOf(model, "In 4411")).toEqual(probabilitiesOf(model, "In 1848"));
  });
});

describe("the language", () => {
  const model = modelWith(lines);

  it("lets no line vouch for its own words", () => {
    const language = new Language(model.text, alphabet, NONE);
    expect(language.rarest("Xanthippe")).toBe(1);
    const own = ownReading(model, "In 1848 Xanthippe came.");
    expect(language.without(own, () => language.rarest("Xanthippe"))).toBe(0);
    expect(ownReading(model, "A line that it never saw.")).toBeUndefined();
  });

  it("finds a listed word less surprising", () => {
    const surprisalWith = (listed: number[]) =>
      new Language(model.text, alphabet, Int32Array.from(listed)).surprisal("", "papapa", "").own;
    expect(surprisalWith([keyOfWord("papapa", alphabet)])).toBeLessThan(surprisalWith([]) - 1);
  });
});
