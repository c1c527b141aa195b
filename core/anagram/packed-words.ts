import type { WordList } from "../collections/word-list.js";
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

/** The same from UTF-8. */
export function packList({ text, starts: lines }: WordList): PackedWords {
  const codes = new Int32Array(text.length);
  const starts = new Int32Array(lines.length);
  let size = 0;
  for (let word = 0; word < lines.length - 1; word++) {
    for (let at = lines[word]; at < lines[word + 1] - 1; at++) {
      const byte = text[at];
      if (byte < 0x80) codes[size++] = byte;
      else if (byte < 0xc0) codes[size - 1] = (codes[size - 1] << 6) | (byte & 0x3f);
      else codes[size++] = byte & (byte < 0xe0 ? 0x1f : byte < 0xf0 ? 0x0f : 0x07);
    }
    starts[word + 1] = size;
  }
  return { codes: codes.subarray(0, size), starts };
}
