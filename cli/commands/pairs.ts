import type { Command } from "commander";
import { MAX_DISTANCE } from "../../core/anagram/remainders.js";
import { readingOptions } from "../../pipeline/options.js";
import { example, type Flags, threadsFlag, wholeNumber } from "../flags.js";
import { addFlags, readFlags } from "../schema-flags.js";
import { warn, write } from "../terminal.js";

const listOptions = readingOptions.omit({ inputFormat: true, textField: true });

export function addPairs(program: Command): void {
  const command = program
    .command("pairs")
    .description("list each focus word with the types near it, and their distance")
    .argument("<list...>", "frequency lists, or - for standard input")
    .option("--min-focus-count <number>", "least count of a focus word", wholeNumber(0), 100)
    .option("--max-distance <number>", "most edits between the two", wholeNumber(1, MAX_DISTANCE), 2);
  addFlags(command, listOptions)
    .addOption(threadsFlag())
    .addHelpText("after", example("ciccl pairs words.tsv --min-focus-count 400 --max-distance 2 > pairs.tsv"))
    .action(async (lists: string[], flags: Flags & { minFocusCount: number; maxDistance: number; threads: number }) => {
      const { listPairs } = await import("../../pipeline/local/pairs.js");
      await write(listPairs(lists, { ...flags, ...readFlags(listOptions, flags) }, warn));
    });
}
