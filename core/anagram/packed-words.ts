import { writeCodePoints } from "../words.js";

/** Words as one run of code points: word i lies between starts[i] and starts[i + 1]. */
export interface PackedWords {
  codes: Int32Array;
  starts: Int32Array;
}

export function packWords(words: readonly string[]): PackedWords {
  const codes = new Int32Array(words.reduce((units, word) => units + word.length, 0));
  const starts = new Int32Array(words.length + 1);
  for (let i = 0; i < words.length; i++) starts[i + 1] = starts[i] + writeCodePoints(words[i], codes, starts[i]);
  return { codes, starts };
}
