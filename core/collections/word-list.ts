import { Buffer } from "node:buffer";
import { LINE_FEED } from "../words.js";
import { ByteList } from "./byte-list.js";
import { IntList } from "./int-list.js";

/** Words as lines of UTF-8, which make no work for the collector. Line i lies between starts[i] and starts[i + 1]. */
export interface WordList {
  text: Uint8Array;
  starts: Int32Array;
}

export interface CountedList extends WordList {
  counts: Float64Array;
}

export function listOfLines(text: Uint8Array): WordList {
  const starts = new IntList();
  starts.push(0);
  for (let at = 0; at < text.length; at++) if (text[at] === LINE_FEED) starts.push(at + 1);
  return { text, starts: starts.toArray() };
}

export const listOfWords = (words: readonly string[]): WordList =>
  listOfLines(Buffer.from(words.length > 0 ? `${words.join("\n")}\n` : ""));

/** The words in these places, in that order. */
export function reordered({ text, starts }: WordList, places: Uint32Array): WordList {
  const lines = new ByteList(starts[starts.length - 1]);
  const newStarts = new Int32Array(places.length + 1);
  for (let i = 0; i < places.length; i++) {
    lines.copy(text, starts[places[i]], starts[places[i] + 1]);
    newStarts[i + 1] = lines.length;
  }
  return { text: lines.written, starts: newStarts };
}

export function isAsciiBetween(bytes: Uint8Array, from: number, to: number): boolean {
  let all = 0;
  for (let at = from; at < to; at++) all |= bytes[at];
  return all < 0x80;
}

/** Makes each word when it is asked for. Cutting a string is several times quicker than decoding one. */
export class WordReader {
  private readonly bytes: Buffer;
  private readonly latin: string;
  private readonly starts: Int32Array;

  constructor({ text, starts }: WordList) {
    this.bytes = Buffer.from(text.buffer, text.byteOffset, text.length);
    this.latin = this.bytes.toString("latin1");
    this.starts = starts;
  }

  get size(): number {
    return this.starts.length - 1;
  }

  wordAt(place: number): string {
    const from = this.starts[place];
    const to = this.starts[place + 1] - 1;
    return isAsciiBetween(this.bytes, from, to) ? this.latin.slice(from, to) : this.bytes.toString("utf8", from, to);
  }
}

export function wordsOfList(list: WordList): string[] {
  const reader = new WordReader(list);
  return Array.from({ length: reader.size }, (_, place) => reader.wordAt(place));
}

const ORDERED_LETTERS = 6;
const FIRST_OF_SEVERAL_BYTES = 0xc0;

/** The words' places, ordered by their first letters as far as five bits of each tell them apart. */
export function roughlyAlphabetical({ text, starts }: WordList): Int32Array {
  // The engine sorts 64-bit integers without a comparator: a key above the place.
  const entries = new BigUint64Array(starts.length - 1);
  const halves = new Int32Array(entries.buffer);
  for (let place = 0; place < entries.length; place++) {
    let key = 0;
    let letters = 0;
    for (let at = starts[place]; at < starts[place + 1] - 1 && letters < ORDERED_LETTERS; at++) {
      if (text[at] >= FIRST_OF_SEVERAL_BYTES) continue;
      key = (key << 5) | (text[at] & 31);
      letters++;
    }
    halves[2 * place] = place;
    halves[2 * place + 1] = key << (5 * (ORDERED_LETTERS - letters));
  }
  entries.sort();
  const places = new Int32Array(entries.length);
  for (let at = 0; at < places.length; at++) places[at] = halves[2 * at];
  return places;
}
