import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type Edit, edited, wordsOf } from "../../core/decode/edits.js";
import { align } from "../../core/evaluate/align.js";
import { data, scratch } from "../measure.js";

const ALL_SETS = "en-bln600,ocr/de-dta19,ocr/de-nzz,ocr/en-ght,ocr/fr-icdar2017,ocr/pl-poleval";
export const OCR_SETS = (process.env.BENCH_SETS ?? ALL_SETS).split(",");

export const linesIn = (name: string): string[] =>
  gunzipSync(readFileSync(data(`${name}.txt.gz`)))
    .toString()
    .split("\n");

export function savedLines(name: string, lines: string[]): string {
  writeFileSync(scratch(name), lines.join("\n"));
  return scratch(name);
}

export const wordErrors = (truth: string, line: string): number =>
  truth === line ? 0 : align(wordsOf(truth), wordsOf(line)).distance;
export const characterErrors = (truth: string, line: string): number =>
  truth === line ? 0 : align(truth, line).distance;

/** The errors that one edit takes from a line, with the others made. One that changes no word is judged by characters. */
export function outcomeOf(edit: Edit, others: Edit[], line: string, truth: string): { words: number; sign: number } {
  const without = others.filter((other) => other !== edit);
  const [before, after] = [without, [...without, edit].sort((a, b) => a.start - b.start)].map((edits) =>
    edited(line, edits),
  );
  const words = wordErrors(truth, before) - wordErrors(truth, after);
  const keepsWords = wordsOf(before).join(" ") === wordsOf(after).join(" ");
  return {
    words,
    sign: Math.sign(keepsWords ? characterErrors(truth, before) - characterErrors(truth, after) : words),
  };
}
