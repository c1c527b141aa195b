import { readFileSync } from "node:fs";
import { type Edit, edited, wordsOf } from "../../core/decode/edits.js";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { type Cost, ciccl, clean, costCells, report, scratch, together } from "../measure.js";
import { characterErrors, linesIn, OCR_SETS, outcomeOf, savedLines, wordErrors } from "./sets.js";

const THRESHOLDS = [0, 0.7, 0.8, 0.9, 0.95, 0.98];
const CORRECTED_LINES = 1000;

type Correction = Edit & { confidence: number };

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const share = (value: number): string => `${(100 * value).toFixed(1)}%`;

/** Learns from the lines and corrects them. Gives each line's corrections. */
async function corrected(lines: string[], ...flags: string[]): Promise<{ corrections: Correction[][]; cost: Cost }> {
  const text = savedLines("ocr.txt", lines);
  const costs = [
    await clean("run", text, ...flags),
    await ciccl(["correct", text, "--run", scratch("run"), "--log", scratch("log.jsonl")]),
  ];
  const corrections = lines.map((): Correction[] => []);
  for (const row of readFileSync(scratch("log.jsonl"), "utf8").split("\n").filter(Boolean)) {
    const { line, column, original, replacement, action, confidence }: LoggedChange = JSON.parse(row);
    if (action !== "correct" || original.includes("\n")) continue;
    const start = [...lines[line - 1]].slice(0, column - 1).join("").length;
    corrections[line - 1].push({ start, end: start + original.length, text: replacement, confidence: confidence ?? 1 });
  }
  return { corrections, cost: together(...costs) };
}

function removed(truth: string[], ocr: string[], corrections: Edit[][], errorsOf: typeof wordErrors): number {
  const errors = (lines: string[]): number => sum(lines.map((line, i) => errorsOf(truth[i], line)));
  return 1 - errors(ocr.map((line, i) => edited(line, corrections[i]))) / errors(ocr);
}

/** Repair on each OCR set, how it trades against harm by the threshold, and whether the confidences are true. */
export async function repair(): Promise<void> {
  const sets = [["set", "word errors removed", "character errors", "time", "memory"]];
  const curve = [["errors removed; good words broken in 1,000", ...THRESHOLDS.map(String)]];
  const outcomes: { confidence: number; sign: number }[] = [];
  for (const set of OCR_SETS) {
    const [ocr, truth] = [linesIn(`${set}.ocr`), linesIn(`${set}.truth`)];
    const { corrections, cost } = await corrected(ocr);
    sets.push([
      set,
      ...[wordErrors, characterErrors].map((of) => share(removed(truth, ocr, corrections, of))),
      ...costCells(cost),
    ]);
    const own = corrections.flatMap((line, i) =>
      line.map((each) => ({ ...each, ...outcomeOf(each, line, ocr[i], truth[i]) })),
    );
    const thousands = sum(truth.map((line) => wordsOf(line).length)) / 1000;
    const points = THRESHOLDS.map((least) => {
      const made = corrections.map((line) => line.filter(({ confidence }) => confidence >= least));
      const broken = own.filter(({ confidence, words }) => confidence >= least && words < 0).length;
      return `${share(removed(truth, ocr, made, wordErrors))}; ${(broken / thousands).toFixed(2)}`;
    });
    curve.push([set, ...points]);
    for (const outcome of own) outcomes.push(outcome);
  }
  report("Repair, by clean and correct", sets);
  report("By --threshold", curve);
  const bands = THRESHOLDS.map((least, i) => {
    const band = outcomes.filter(({ confidence }) => confidence >= least && confidence < (THRESHOLDS[i + 1] ?? 2));
    const meanOf = (value: (outcome: (typeof band)[number]) => number | boolean): string =>
      share(sum(band.map((outcome) => Number(value(outcome)))) / band.length);
    return [least, band.length, meanOf((o) => o.confidence), meanOf((o) => o.sign >= 0), meanOf((o) => o.sign > 0)];
  });
  report("Calibration", [["confidence from", "changes", "mean confidence", "broke nothing", "mended"], ...bands]);
}

/** What each kind of help adds on BLN600. The lines that are given as corrected are never scored. */
export async function evidence(): Promise<void> {
  const [ocr, truth] = [linesIn("en-bln600.ocr"), linesIn("en-bln600.truth")];
  const helps: Record<string, string[]> = {
    nothing: [],
    "corrected lines": ["--corrected", savedLines("corrected.txt", truth.slice(0, CORRECTED_LINES))],
    "background text": ["--background", savedLines("background.txt", linesIn("ocr/en-ght.truth"))],
    dictionary: ["--dictionary", process.env.BENCH_DICTIONARY ?? "/usr/share/hunspell/en_US.dic"],
  };
  const rows = [["given", "word errors removed", "character errors"]];
  const scored = <Item>(lines: Item[]): Item[] => lines.slice(CORRECTED_LINES);
  for (const [name, flags] of Object.entries({ ...helps, "all three": Object.values(helps).flat() })) {
    const { corrections } = await corrected(ocr, ...flags);
    rows.push([
      name,
      ...[wordErrors, characterErrors].map((of) => share(removed(scored(truth), scored(ocr), scored(corrections), of))),
    ]);
  }
  report("BLN600 with help", rows);
}
