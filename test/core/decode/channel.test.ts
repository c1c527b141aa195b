import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../core/correct/artificial-errors.js";
import { Alphabet } from "../../../core/decode/alphabet.js";
import { Channel } from "../../../core/decode/channel.js";
import { edited, singleEdits } from "../../../core/decode/edits.js";
import { countRules, type RuleCounts, SIGHTING } from "../../../core/decode/rule-counts.js";
import { modelFrom } from "../../support/decoder.js";
import { misreadCorpus } from "../../support/misread.js";

function rulesOf(faulty: string, clean: string, certainty = 1) {
  const counts: RuleCounts = new Map();
  countRules(faulty, { start: 0, end: faulty.length, text: clean }, certainty, counts);
  return Object.fromEntries([...counts].map(([rule, count]) => [rule.replace("\n", ">"), count / SIGHTING]));
}

describe("counting rules", () => {
  it("takes any edit apart into single ones that do the same", () => {
    const random = seededRandom(3);
    const text = () => Array.from({ length: Math.floor(random() * 8) }, () => "ab "[Math.floor(random() * 3)]).join("");
    for (let trial = 0; trial < 300; trial++) {
      const [line, wanted] = [text(), text()];
      const singles = singleEdits(line, { start: 0, end: line.length, text: wanted });
      expect(edited(line, singles)).toBe(wanted);
      expect(singles.length).toBeLessThanOrEqual(Math.max(line.length, wanted.length));
    }
  });

  it("counts touching edits as one rule too, by their certainty", () => {
    expect(rulesOf("corne", "come", 0.5)).toMatchObject({ "m>rn": 0.5, "om>orn": 0.5 });
    expect(rulesOf("ofthe", "of the")).toEqual({ " >": 1, "f >f": 1, " t>t": 1 });
  });

  it("learns nothing from a long stretch that was lost", () => {
    expect(rulesOf("he left", "he turned round, left")).toEqual({});
  });
});

describe("the channel", () => {
  const { truth, ocr } = misreadCorpus({ tokens: 8000 });
  const model = modelFrom([...truth, "w 1 1 1 1"], [...ocr, "w l l l l"]);
  const alphabet = new Alphabet(model.alphabet);
  const channel = new Channel(model.rules, model.text, alphabet);
  const readingsOf = (faulty: string) =>
    Array.from(channel.readingsOf(alphabet.pack(faulty)).clean, (clean) => alphabet.unpack(clean));

  it("puts the engine's own misreadings first", () => {
    expect(["rn", "»", "c", ""].map((faulty) => readingsOf(faulty)[0])).toEqual(["m", "s", "e", " "]);
  });

  it("never writes a digit, though it was taught to", () => {
    expect(readingsOf("l").join("")).not.toMatch(/\d/);
  });

  it("charges more for a rule that it never saw", () => {
    const costOf = (text: string) => channel.costOf("b", { start: 0, end: 1, text });
    expect(costOf("k")).toBeGreaterThan(costOf("h") + 3);
  });
});
