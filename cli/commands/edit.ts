import type { Command } from "commander";
import { counted } from "../../core/counted.js";
import { formatCount } from "../../core/judge/judge.js";
import { describeFormats } from "../../formats/documents/document-format.js";
import { correctOptions, textOptions } from "../../pipeline/options.js";
import type { Editing } from "../../pipeline/text/editors.js";
import { example, type Flags, runFlag, threadsFlag } from "../flags.js";
import { addFlags, readFlags } from "../schema-flags.js";
import { note, warn, write } from "../terminal.js";

type EditFlags = Flags & { run: string; out?: string; inPlace?: boolean; log?: string; threads: number };

function addEditCommand(program: Command, name: string, editingOf: (flags: Flags) => Editing): Command {
  const command = program
    .command(name)
    .argument("<text...>", "texts, documents or data sets: files, folders, archives, or - for standard input")
    .addOption(runFlag())
    .option("--out <path>", "a file, or a folder for several inputs (default: standard output)")
    .addOption(threadsFlag())
    .option("--in-place", "overwrite the inputs")
    .option("--log <file>", "write each change as JSON Lines, with the offsets that undo it");
  return addFlags(command, textOptions).action(async (texts: string[], flags: EditFlags) => {
    const editing = editingOf(flags);

    const { editTexts } = await import("../../pipeline/local/edit-texts.js");
    const { corrected, flagged, formats } = await editTexts({
      ...flags,
      texts,
      editing,
      reading: readFlags(textOptions, flags),
      toStdout: write,
      warn,
    });
    note(`Read ${describeFormats(formats)}.`);
    const verb = flags.check ? "Would correct" : "Corrected";
    note(`${verb} ${counted(corrected, "word")}${flagged > 0 ? `, and flagged ${formatCount(flagged)} more` : ""}.`);
  });
}

export function addApply(program: Command): void {
  addEditCommand(program, "apply", () => ({ type: "apply" }))
    .description("put a run's safe corrections into text")
    .addHelpText("after", example("ciccl apply book.txt --run run --out book.clean.txt --log changes.jsonl"));
}

export function addCorrect(program: Command): void {
  addFlags(
    addEditCommand(program, "correct", (flags) => ({ type: "correct", ...readFlags(correctOptions, flags) })),
    correctOptions,
  )
    .description("correct text word by word, in context")
    .addHelpText(
      "after",
      example("ciccl correct book.txt --run run > book.clean.txt", "ciccl correct book.txt --run run --check"),
    );
}
