import type { Command } from "commander";
import * as z from "zod";
import { cleanOptions, readingOptions } from "../../pipeline/options.js";
import { addSideLists, example, type Flags, type SideLists, threadsFlag } from "../flags.js";
import { addFlags, readFlags } from "../schema-flags.js";
import { nextCommand, summarise } from "../summary.js";
import { note, withProgressBar } from "../terminal.js";

const { zipf, zipfPercentile, zipfFactor, languageRules, shards, ...others } = cleanOptions.shape;
const judging = Object.entries(others).filter(([name]) => !(name in readingOptions.shape));

function addGroupedFlags(command: Command): Command {
  addFlags(command.optionsGroup("What counts as an error:"), z.object(Object.fromEntries(judging)));
  addSideLists(command.optionsGroup("What you know already:"));
  addFlags(command.optionsGroup("Reading the input:"), readingOptions);
  addFlags(
    command.optionsGroup("For --method paper and thesis:"),
    z.object({ zipf, zipfPercentile, zipfFactor, languageRules }),
  );
  command.optionsGroup("Speed and memory (the result is the same):").addOption(threadsFlag());
  return addFlags(command, z.object({ shards }));
}

export function addClean(program: Command): void {
  const command = program
    .command("clean")
    .description("find the errors in frequency lists or texts")
    .argument("<input...>", "lists, text or JSON Lines: files, folders, archives, s3:// URLs, or - for standard input")
    .requiredOption("--out <dir>", "the folder or s3:// prefix for the run");
  addGroupedFlags(command)
    .addHelpText("after", example("ciccl clean corpus/ --out run"))
    .action(async (inputs: string[], flags: Flags & SideLists & { out: string; threads: number }) => {
      const options = readFlags(cleanOptions, flags);
      const { cleanLocally } = await import("../../pipeline/local/clean.js");
      const manifest = await withProgressBar((onProgress) => cleanLocally({ ...flags, inputs, options, onProgress }));
      summarise(manifest, flags.out, process.uptime());
      note(`Next: ${nextCommand(manifest, inputs, flags.out)}`);
    });
}
