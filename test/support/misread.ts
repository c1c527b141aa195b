import { seededRandom } from "../../core/correct/artificial-errors.js";
import { edited } from "../../core/decode/edits.js";
import { madeUpCorpus } from "./corpus.js";

const MISREADINGS: [clean: string, faulty: string, rate: number][] = [
  ["m", "rn", 0.04],
  ["h", "b", 0.04],
  ["e", "c", 0.02],
  ["n", "u", 0.01],
  ["l", "i", 0.02],
  ["s", "»", 0.02],
  [" ", "", 0.008],
  ["a", "a ", 0.004],
];

/** Lines of the made-up language, and what a made-up OCR engine reads for them. */
export function misreadCorpus({ tokens = 30_000, stems = 500, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const truth = madeUpCorpus({ tokens, stems, seed, typoRate: 0 }).truth.trimEnd().split("\n");
  const ocr = truth.map((line) =>
    edited(
      line,
      Array.from(line).flatMap((character, start) => {
        const found = MISREADINGS.find(([clean, , rate]) => clean === character && random() < rate);
        return found ? { start, end: start + 1, text: found[1] } : [];
      }),
    ),
  );
  return { truth, ocr };
}

/** How many words of the truth the lines lack. */
export function missingWords(truth: string[], lines: string[]) {
  return truth.reduce((sum, line, i) => {
    const words = new Set(lines[i].split(/[ .]/));
    return sum + line.split(/[ .]/).filter((word) => !words.has(word)).length;
  }, 0);
}
