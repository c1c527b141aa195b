import { seededRandom, WHITELAW_ERROR_RATE, withArtificialErrors } from "../../core/correct/artificial-errors.js";
import { evaluateMap, type Label, type MapEvaluation } from "../../core/evaluate/map-evaluation.js";
import { type TextEvaluation, TextEvaluator } from "../../core/evaluate/text-evaluation.js";
import { InputError } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import { lengthOf } from "../../core/words.js";
import { streamOf, type Warn } from "../../formats/bytes.js";
import { type DecodedSource, decode } from "../../formats/decode.js";
import { readLabels } from "../../formats/labels.js";
import { lineBatches } from "../../formats/lines.js";
import { rewrite } from "../../formats/text/rewrite.js";
import { openInput } from "../job/inputs.js";
import { StoredRun } from "../run/stored-run.js";
import { loadEditor } from "../text/editors.js";
import { LocalInputs } from "./local-inputs.js";

function withFile<Result>(path: string, warn: Warn, read: (source: DecodedSource) => Promise<Result>): Promise<Result> {
  return LocalInputs.with(async (local) => {
    const [input, ...others] = await local.find([path]);
    if (others.length > 0) throw new InputError(`${path}: this is a folder. Name one file.`);
    return read(await openInput(input, "", undefined, warn));
  });
}

export async function evaluateAgainstLabels(runPath: string, labelsPath: string, warn: Warn): Promise<MapEvaluation> {
  const run = await StoredRun.open(runPath);
  const findings = await run.findings();
  const { labels, typosOnly } = await withFile(labelsPath, warn, readLabels);
  const labelled = new Set(labels.map((label) => label.word));
  const seen = new Set(await run.words((type) => type.count > 0 && labelled.has(type.word)));
  if (seen.size === 0)
    throw new InputError(`${labelsPath}: none of these words is in the run's input. Give labels for this corpus.`);
  if (seen.size < labelled.size)
    warn(`${labelsPath}: left out ${labelled.size - seen.size} labelled words that the run's input does not have.`);
  const implied = findings.flatMap(({ typo }): Label[] =>
    typosOnly && !labelled.has(typo) ? [{ word: typo, isTypo: false, corrections: [], weight: 1 }] : [],
  );
  return evaluateMap(findings, [...labels.filter((label) => seen.has(label.word)), ...implied]);
}

export interface TextTest {
  truth: string;
  /** Without it, artificial errors are put into the truth. */
  original?: string;
  /** Without it, the original is corrected with the run. */
  cleaned?: string;
  run?: string;
  realWords?: boolean;
}

async function linesOf(source: DecodedSource): Promise<string[]> {
  const batches: string[][] = [];
  for await (const { lines } of lineBatches(source, LIMITS.listLineLength)) batches.push(lines);
  return batches.flat();
}

async function corrected(
  lines: string[],
  run: string,
  realWords: boolean,
): Promise<{ lines: string[]; flags: [number, number][][] }> {
  const editor = (await loadEditor(await StoredRun.open(run), "correct"))({ realWords, check: true });
  const source = await decode({ name: "text", bytes: streamOf(lines.join("\n")) }, "utf-8", () => {});
  const flags = lines.map((): [number, number][] => []);
  const blocks: Buffer[] = [];
  for await (const { bytes, changes } of rewrite(source, { type: "text" }, editor)) {
    blocks.push(bytes);
    for (const { action, line, column, original } of changes)
      if (action === "flag") flags[line - 1].push([column, lengthOf(original)]);
  }
  return { lines: Buffer.concat(blocks).toString().split("\n"), flags };
}

export async function evaluateAgainstTruth(test: TextTest, warn: Warn): Promise<TextEvaluation> {
  const truth = await withFile(test.truth, warn, linesOf);
  if (truth.length === 0) throw new InputError(`${test.truth}: the file is empty. Give the correct text.`);
  async function parallel(path: string): Promise<string[]> {
    const lines = await withFile(path, warn, linesOf);
    if (lines.length !== truth.length)
      throw new InputError(
        `${path} has ${lines.length} lines and ${test.truth} has ${truth.length}. They must match line for line.`,
      );
    return lines;
  }
  const random = seededRandom(1);
  const original = test.original
    ? await parallel(test.original)
    : truth.map((line) => withArtificialErrors(line, WHITELAW_ERROR_RATE, random));
  const cleaned = test.cleaned
    ? { lines: await parallel(test.cleaned), flags: [] }
    : await corrected(original, test.run as string, test.realWords ?? false);
  const evaluator = new TextEvaluator();
  for (let line = 0; line < truth.length; line++)
    evaluator.add(truth[line], original[line], cleaned.lines[line], cleaned.flags[line]);
  return evaluator.result();
}
