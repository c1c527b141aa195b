import { describe, expect, it } from "vitest";
import { Pairing } from "../../../core/decode/pairing.js";
import { LineSample } from "../../../core/decode/sample.js";
import { misreadCorpus } from "../../support/misread.js";

const { truth, ocr } = misreadCorpus({ tokens: 8000 });

function sampleOf(lines: string[]) {
  const sample = new LineSample(5000);
  for (const line of lines) sample.add(line);
  return sample.lines();
}

describe("the sample", () => {
  it("is bounded", () => {
    const size = sampleOf(ocr).join("").length;
    expect(size).toBeGreaterThanOrEqual(5000);
    expect(size).toBeLessThan(5200);
  });

  it("is the same for any order, repetition and split", () => {
    expect(sampleOf([...ocr, ...ocr].reverse())).toEqual(sampleOf(ocr));
    expect(sampleOf([...sampleOf(ocr.slice(300)), ...sampleOf(ocr.slice(0, 300))])).toEqual(sampleOf(ocr));
  });
});

describe("pairing corrected lines", () => {
  function pairsOf(faulty: string[]) {
    const pairing = new Pairing(truth.slice(0, 100));
    for (const line of faulty) pairing.offer(line);
    return pairing.pairs();
  }

  it("finds each line's own OCR among all the others", () => {
    const pairs = pairsOf(ocr);
    expect(pairs.length).toBeGreaterThan(90);
    for (const { clean, faulty } of pairs) expect(faulty).toBe(ocr[truth.indexOf(clean)]);
    expect(pairsOf([...ocr].reverse())).toEqual(pairs);
  });

  it("pairs nothing if their OCR is missing", () => {
    expect(pairsOf(ocr.slice(100))).toEqual([]);
  });
});
