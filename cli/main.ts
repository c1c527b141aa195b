#!/usr/bin/env node

import { Command, CommanderError } from "commander";
import { codeOf, isInputError } from "../core/input-error.js";
import { describeFailure } from "../pipeline/failure.js";
import { VERSION } from "../pipeline/version.js";
import { addClean } from "./commands/clean.js";
import { addCount } from "./commands/count.js";
import { addApply, addCorrect } from "./commands/edit.js";
import { addEvaluate } from "./commands/evaluate.js";
import { addExplain } from "./commands/explain.js";
import { addExport } from "./commands/export.js";
import { addJobs } from "./commands/jobs.js";
import { addLexicon } from "./commands/lexicon.js";
import { addPairs } from "./commands/pairs.js";
import { addServe, addWorker } from "./commands/serve.js";
import { addSubmit } from "./commands/submit.js";
import { example } from "./flags.js";
import { note } from "./terminal.js";
import { trueArguments } from "./true-arguments.js";

const USAGE_ERROR = 2;

const program = new Command("ciccl")
  .description("Finds the typos and OCR errors in a corpus, and what each should have been, without a dictionary.")
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError("Add --help to see the options and an example.")
  .addHelpText(
    "after",
    example("ciccl clean corpus/ --out run", "ciccl apply corpus/book.txt --run run > book.clean.txt"),
  );

// Each command loads its machinery only when it runs, so that all of them start quickly.
program.commandsGroup("On this machine:");
for (const add of [addClean, addExplain, addApply, addCorrect, addExport, addEvaluate, addPairs, addCount])
  add(program);
program.commandsGroup("As a service:");
for (const add of [addServe, addWorker, addSubmit, addJobs, addLexicon]) add(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : USAGE_ERROR;
  // A reader such as `head` has seen enough.
  if (codeOf(error) === "EPIPE") return 0;
  note(`error: ${describeFailure(error)}`);
  if (process.env.CICCL_DEBUG) console.error(error);
  return isInputError(error) ? USAGE_ERROR : 1;
}

process.stdout.on("error", () => {});
try {
  await program.parseAsync(trueArguments());
} catch (error) {
  process.exit(exitCodeFor(error));
}
