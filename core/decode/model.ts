import { hashWord } from "../collections/hash.js";
import { Alphabet, RARE } from "./alphabet.js";
import type { RuleCounts } from "./rule-counts.js";

/** All that the decoder knows. docs/decoder.md specifies each array. */
export interface DecoderModel {
  alphabet: Int32Array;
  /** The latest reading of each line, then the clean text, in symbols. A line is LINE_START, a space, itself and a space. */
  text: Uint8Array;
  /** The hash of each line as it was written, rising, and where its reading starts; the last start is the clean text's. */
  lineKeys: Int32Array;
  lineStarts: Int32Array;
  rules: Int32Array;
  listedWords: Int32Array;
  /** The first reading's doubts for each character of the corpus. */
  noise: number;
}

/** What was made of some lines. The readings of several tasks add up to that of all their lines. */
export interface Reading {
  keys: number[];
  lines: string[];
  /** Absent where other lines' rules are to stand for these. */
  rules: [rule: string, count: number][] | undefined;
  /** How many changes were clear. */
  repairs: number;
}

export const keyOfLine = hashWord;

const sizeOf = (lines: string[]): number => lines.reduce((sum, line) => sum + line.length + 3, 0);

/** The counts are scaled to a text of this many characters. */
function packedRules(readings: Reading[], alphabet: Alphabet, characters: number): Int32Array {
  const sums: RuleCounts = new Map();
  for (const { rules } of readings)
    for (const [rule, count] of rules ?? []) sums.set(rule, (sums.get(rule) ?? 0) + count);
  const scale = characters / Math.max(1, sizeOf(readings.flatMap(({ rules, lines }) => (rules ? lines : []))));
  const rows: number[][] = [];
  for (const [rule, count] of sums) {
    const sides = rule.split("\n");
    if (!alphabet.encode(sides.join("")).includes(RARE))
      rows.push([...sides.map((side) => alphabet.pack(side)), Math.round(count * scale)]);
  }
  return Int32Array.from(rows.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat());
}

export interface Knowledge {
  alphabet: Int32Array;
  cleanLines: string[];
  /** The lines that people have corrected. */
  corrected: Reading;
  listedWords: Int32Array;
}

export function modelOf(
  sampled: Reading[],
  { cleanLines, corrected, ...knowledge }: Knowledge,
  noise: number,
): DecoderModel {
  const readings = [...sampled, corrected];
  const alphabet = new Alphabet(knowledge.alphabet);
  const read = readings.flatMap(({ keys, lines }) => lines.map((line, index) => ({ line, key: keys[index] })));
  read.sort((a, b) => a.key - b.key);
  const lines = [...read.map(({ line }) => line), ...cleanLines];
  const text = new Uint8Array(sizeOf(lines));
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, index) => {
    starts[index + 1] = alphabet.write(` ${line} `, text, starts[index] + 1);
  });
  return {
    ...knowledge,
    text,
    lineKeys: Int32Array.from(read, ({ key }) => key),
    lineStarts: starts.slice(0, read.length + 1),
    rules: packedRules(readings, alphabet, text.length),
    noise,
  };
}

/** The model's own reading of a line, if it learned from that line. */
export function ownReading({ lineKeys, lineStarts, text }: DecoderModel, line: string): Uint8Array | undefined {
  const key = keyOfLine(line);
  let low = 0;
  for (let high = lineKeys.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (lineKeys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return lineKeys[low] === key ? text.subarray(lineStarts[low], lineStarts[low + 1]) : undefined;
}
