import type { Command } from "commander";
import { exportOptions } from "../../pipeline/options.js";
import { example, type Flags, runFlag } from "../flags.js";
import { addFlags, readFlags } from "../schema-flags.js";
import { note, warn, write } from "../terminal.js";

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write a run's errors or lexicon in another tool's format")
    .addOption(runFlag())
    .option("--out <path>", "a file or a folder; hunspell writes a .dic and an .aff (default: standard output)");
  addFlags(command, exportOptions)
    .addHelpText(
      "after",
      example(
        "ciccl export --run run --format codespell --min-confidence 0.9 > typos.txt",
        "ciccl export --run run --format hunspell --out corpus.dic",
      ),
    )
    .action(async (flags: Flags & { run: string; out?: string }) => {
      const options = readFlags(exportOptions, flags);
      const { exportLocally } = await import("../../pipeline/local/export.js");
      const written = await exportLocally({ ...flags, options, toStdout: write, warn });
      if (written.length > 0) note(`Wrote ${written.join(" and ")}`);
    });
}
