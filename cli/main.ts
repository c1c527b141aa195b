#!/usr/bin/env node

import { Command, CommanderError } from "commander";
import { codeOf, isInputError } from "../core/input-error.js";
import { describeFailure } from "../pipeline/failure.js";
import { VERSION } from "../pipeline/version.js";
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

type LoadCommand = () => Promise<(program: Command) => void>;

const COMMANDS: Record<string, Record<string, LoadCommand>> = {
  "On this machine:": {
    clean: async () => (await import("./commands/clean.js")).addClean,
    explain: async () => (await import("./commands/explain.js")).addExplain,
    apply: async () => (await import("./commands/edit.js")).addApply,
    correct: async () => (await import("./commands/edit.js")).addCorrect,
    export: async () => (await import("./commands/export.js")).addExport,
    evaluate: async () => (await import("./commands/evaluate.js")).addEvaluate,
    pairs: async () => (await import("./commands/pairs.js")).addPairs,
    count: async () => (await import("./commands/count.js")).addCount,
  },
  "As a service:": {
    serve: async () => (await import("./commands/serve.js")).addServe,
    worker: async () => (await import("./commands/serve.js")).addWorker,
    submit: async () => (await import("./commands/submit.js")).addSubmit,
    jobs: async () => (await import("./commands/jobs.js")).addJobs,
    lexicon: async () => (await import("./commands/lexicon.js")).addLexicon,
  },
};

/** Only the command that is named is loaded, so that it starts quickly. Help and errors need them all. */
async function addCommands(named: string): Promise<void> {
  const isKnown = Object.values(COMMANDS).some((group) => Object.hasOwn(group, named));
  for (const [title, group] of Object.entries(COMMANDS)) {
    program.commandsGroup(title);
    for (const [name, load] of Object.entries(group)) if (!isKnown || name === named) (await load())(program);
  }
}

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
  await addCommands(process.argv[2]);
  await program.parseAsync(trueArguments());
} catch (error) {
  process.exit(exitCodeFor(error));
}
