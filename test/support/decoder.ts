import type { Change, Editor } from "../../core/correct/change.js";
import { Alphabet } from "../../core/decode/alphabet.js";
import { type DecoderModel, modelOf } from "../../core/decode/model.js";
import { readingOfPairs } from "../../core/decode/pairing.js";

/** The model that perfect learning would give: each faulty line is read as its truth. */
export function modelFrom(truth: string[], ocr: string[], noise = 0.008): DecoderModel {
  const pairs = [...new Map(truth.map((clean, i) => [ocr[i], { clean, faulty: ocr[i], distance: 0 }])).values()];
  const alphabet = Alphabet.of([...truth, ...ocr, "0123456789,-"]).codes;
  const corrected = readingOfPairs(pairs, 0);
  return modelOf([], { alphabet, corrected, cleanLines: [], listedWords: new Int32Array(0) }, noise);
}

/** Stands for the word-by-word reading: changes each listed word wherever it stands. */
export function editorOf(corrections: Record<string, string>, like: Partial<Change> = {}): Editor {
  return {
    changesIn: (block) =>
      Array.from(block.toString("latin1").matchAll(/[a-z]+/g)).flatMap(({ 0: word, index: start }): Change[] => {
        if (!Object.hasOwn(corrections, word)) return [];
        const found = { start, end: start + word.length, suggestions: [corrections[word]] };
        return [{ ...found, action: "correct", kind: "misspelling", confidence: 0.95, ...like }];
      }),
  };
}

export function applied(text: string, changes: Change[]) {
  const block = Buffer.from(text);
  let [result, done] = ["", 0];
  for (const { start, end, action, suggestions } of changes) {
    if (start < done) throw new Error("the changes overlap");
    result +=
      action === "correct" ? block.toString("utf8", done, start) + suggestions[0] : block.toString("utf8", done, end);
    done = end;
  }
  return result + block.toString("utf8", done);
}
