import { type Command, Option } from "commander";
import { InputError } from "../../core/input-error.js";
import type { TextTest } from "../../pipeline/local/evaluate.js";
import { mapReport, textReport } from "../evaluation-report.js";
import { example, runFlag } from "../flags.js";
import { print, warn } from "../terminal.js";

type EvaluateFlags = Partial<TextTest> & { labels?: string; json?: boolean };

async function evaluate({ labels, truth, json, ...flags }: EvaluateFlags): Promise<string[]> {
  const { evaluateAgainstLabels, evaluateAgainstTruth } = await import("../../pipeline/local/evaluate.js");
  if (labels && flags.run) {
    const evaluation = await evaluateAgainstLabels(flags.run, labels, warn);
    return json ? [JSON.stringify(evaluation)] : mapReport(evaluation);
  }
  if (truth && (flags.cleaned ? flags.original : flags.run)) {
    const evaluation = await evaluateAgainstTruth({ ...flags, truth }, warn);
    return json ? [JSON.stringify(evaluation)] : textReport(evaluation);
  }
  throw new InputError(
    "there is nothing to compare. Give --run with --labels, --run with --truth, or --truth with --original and --cleaned.",
  );
}

export function addEvaluate(program: Command): void {
  program
    .command("evaluate")
    .description("score a run against labelled words, or a cleaned text against its ground truth")
    .addOption(runFlag().makeOptionMandatory(false))
    .addOption(
      new Option(
        "--labels <file>",
        "a list of all the typos, or a table of word, ok or typo, corrections and weight",
      ).conflicts("truth"),
    )
    .option("--truth <text>", "the correct text")
    .option("--original <text>", "the text with its errors, line for line (default: the truth with artificial errors)")
    .option("--cleaned <text>", "the text after clean-up (default: the original, corrected with --run)")
    .option("--real-words", "let that correction change real-word errors too")
    .option("--json", "print the scores as JSON")
    .addHelpText(
      "after",
      example(
        "ciccl evaluate --run run --labels typos.tsv",
        "ciccl evaluate --run run --truth truth.txt --original ocr.txt",
      ),
    )
    .action(async (flags: EvaluateFlags) => print(await evaluate(flags)));
}
