import { Readable } from "node:stream";
import type { Command } from "commander";
import { describeFormats } from "../../formats/documents/document-format.js";
import { textOptions } from "../../pipeline/options.js";
import { example, type Flags, threadsFlag } from "../flags.js";
import { addFlags, readFlags } from "../schema-flags.js";
import { note, warn, write } from "../terminal.js";

export function addCount(program: Command): void {
  const command = program
    .command("count")
    .description("count the words in texts")
    .argument("<text...>", "texts, documents or data sets: files, folders, archives, or - for standard input");
  addFlags(command, textOptions)
    .addOption(threadsFlag())
    .addHelpText("after", example("ciccl count corpus/ > words.tsv"))
    .action(async (texts: string[], flags: Flags & { threads: number }) => {
      const { countWords } = await import("../../pipeline/local/count-words.js");
      const { words, formats } = await countWords(texts, readFlags(textOptions, flags), flags.threads, warn);
      await write(Readable.from(words.sortedList()));
      note(`Read ${describeFormats(formats)}.`);
    });
}
