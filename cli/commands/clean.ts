import type { Command } from "commander";
import { cleanOptions } from "../../pipeline/options.js";
import { addFlags, addSideLists, example, type Flags, readFlags, type SideLists, threadsFlag } from "../flags.js";
import { summarise } from "../summary.js";
import { withProgressBar } from "../terminal.js";

export function addClean(program: Command): void {
  const command = program
    .command("clean")
    .description("find the errors in frequency lists or texts")
    .argument("<input...>", "lists, text or JSON Lines: files, folders, .gz, s3:// URLs, or - for standard input")
    .requiredOption("--out <dir>", "the folder or s3:// prefix for the run");
  addFlags(addSideLists(command), cleanOptions)
    .addOption(threadsFlag())
    .addHelpText("after", example("ciccl clean corpus/ --out run"))
    .action(async (inputs: string[], flags: Flags & SideLists & { out: string; threads: number }) => {
      const options = readFlags(cleanOptions, flags);
      const { cleanLocally } = await import("../../pipeline/local/clean.js");
      const manifest = await withProgressBar((onProgress) => cleanLocally({ ...flags, inputs, options, onProgress }));
      summarise(manifest, flags.out, process.uptime());
    });
}
