import { describe, expect, it } from "vitest";
import type { Editor, WordConfidence } from "../../../core/correct/change.js";
import { explainLine } from "../../../core/decode/explain-line.js";
import { type Dictionary, LineDecoder } from "../../../core/decode/line-decoder.js";
import { SecondReading } from "../../../core/decode/second-reading.js";
import { applied, editorOf, modelFrom } from "../../support/decoder.js";
import { misreadCorpus, missingWords } from "../../support/misread.js";

const { truth, ocr } = misreadCorpus();
const model = modelFrom(truth.slice(40), ocr.slice(40));
const decoder = new LineDecoder(model);
const unseen = { truth: truth.slice(0, 40), ocr: ocr.slice(0, 40) };

const counts = new Map<string, number>();
for (const word of truth.join(" ").split(/[ .]/)) counts.set(word, (counts.get(word) ?? 0) + 1);
counts.delete("");
const common = [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
const word = common.find((each) => each.length > 6 && /.m./.test(each)) as string;
const [typo, other] = [word.replace(/(?<=.)m/, "rn"), common[1]];

interface Setting {
  first?: Editor;
  kept?: string[];
  accepted?: string[];
  confidences?: WordConfidence[];
  dictionary?: Dictionary;
}

function changesIn(text: string, { first = editorOf({}), kept, accepted, confidences, dictionary }: Setting = {}) {
  const reader = dictionary ? new LineDecoder(model, dictionary) : decoder;
  const user = { kept: new Set(kept), accepted: new Set(accepted) };
  return new SecondReading(first, reader, user).changesIn(Buffer.from(text), confidences);
}
const read = (text: string, setting?: Setting) => applied(text, changesIn(text, setting));

describe("the second reading", () => {
  it("mends most errors of lines that it never saw", () => {
    const lines = unseen.ocr.map((line) => read(line));
    expect(missingWords(unseen.truth, lines)).toBeLessThan(0.35 * missingWords(unseen.truth, unseen.ocr));
  });

  it("leaves their truth alone", () => {
    expect(unseen.truth.map((line) => read(line))).toEqual(unseen.truth);
  });

  it("logs each word apart", () => {
    const text = `é ${typo} ${other} ${typo}.`;
    const changes = changesIn(text).filter(({ action }) => action === "correct");
    expect(changes.map(({ start, end }) => Buffer.from(text).toString("utf8", start, end))).toEqual([typo, typo]);
    expect(changes[0]).toMatchObject({ kind: "ocr", suggestions: [word] });
  });

  it("joins a word that is spaced out, and keeps a line break in one that is broken", () => {
    expect(read(`${other} ${[...word].join(" ")} ${word}.`)).toBe(`${other} ${word} ${word}.`);
    const broken = (whole: string) => `${other} ${whole.slice(0, -1)}-\n${whole.slice(-1)} ${other}.`;
    expect(read(broken(typo))).toBe(broken(word));
  });

  it("gives a line the same reading whatever it read before", () => {
    const first = changesIn(ocr[50]);
    for (const line of ocr.slice(45, 60)) changesIn(line);
    expect(changesIn(ocr[50])).toEqual(first);
  });

  it("does not let a line that it learned from vouch for its own error", () => {
    const line = `${other} ${typo} ${other}.`;
    const credulous = new LineDecoder(modelFrom([...truth, line], [...ocr, line]));
    expect(credulous.read([{ text: line, hints: [] }])[0]).toMatchObject([
      { text: word, evidence: { writtenCount: 0 } },
    ]);
  });

  it("changes no number and no address", () => {
    for (const fixed of ["1", "1,5", "10c", "19 48", `http://${typo}.example/${typo}`, `<a ${typo}>`])
      expect(read(`${typo} ${other} ${fixed} ${other}.`)).toBe(`${word} ${other} ${fixed} ${other}.`);
  });

  it("obeys the user's kept words, known errors and accepted corrections", () => {
    const text = `${other} ${typo}.`;
    expect(read(text, { kept: [typo] })).toBe(text);
    expect(read(text, { first: editorOf({ [typo]: "zzz" }) })).toBe(`${other} ${word}.`);
    expect(read(text, { first: editorOf({ [typo]: "zzz" }, { kind: "known" }) })).toBe(`${other} zzz.`);
    expect(read(text, { first: editorOf({ [typo]: "zzz" }), accepted: [typo] })).toBe(`${other} zzz.`);
  });

  it("keeps still on a clean page, where the first reading stands", () => {
    const page = [...truth.slice(0, 200), `${typo} qq.`, ...truth.slice(200, 400)].join("\n");
    expect(read(page, { first: editorOf({ qq: "zzz" }) })).toBe(page.replace("qq", "zzz"));
  });

  it("is surer where the OCR engine was in doubt, and where the dictionary agrees", () => {
    const text = `${typo} ${other} ${other}.`;
    const confidenceWith = (setting: Setting) => changesIn(text, setting)[0].confidence as number;
    const engine = (value: number) => [
      { start: 0, end: typo.length, value },
      { start: typo.length + 1, end: text.length, value: 0.8 },
    ];
    expect(confidenceWith({ confidences: engine(0.3) })).toBeGreaterThan(confidenceWith({ confidences: engine(0.99) }));
    expect(confidenceWith({ dictionary: (each) => each !== typo })).toBeGreaterThan(confidenceWith({}));
  });

  it("explains each change", () => {
    const text = `${other} ${typo}.`;
    const { reading, reasons } = explainLine(Buffer.from(text), changesIn(text));
    expect(reading).toBe(`${other} ${word}.`);
    expect(reasons[0]).toMatch(`"${typo}" to "${word}": corrected (ocr, confidence`);
    expect(reasons[2]).toMatch("what is written in no other line");
  });
});
