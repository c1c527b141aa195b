import type { Command } from "commander";
import { example, runFlag } from "../flags.js";
import { print } from "../terminal.js";

export function addExplain(program: Command): void {
  program
    .command("explain")
    .description("show why a run flagged a word or let it go, or how it reads a line")
    .argument("<word>", "the word, in any case, or a line in quotes")
    .addOption(runFlag())
    .addHelpText(
      "after",
      example("ciccl explain recieve --run run", 'ciccl explain "Tlie prisoner was re- manded" --run run'),
    )
    .action(async (word: string, flags: { run: string }) => {
      const { StoredRun } = await import("../../pipeline/run/stored-run.js");
      const stored = await StoredRun.open(flags.run);
      stored.readAhead();
      const { OpenRun } = await import("../../pipeline/library/open-run.js");
      const { verdict, reasons, examples } = await new OpenRun(stored).explain(word);
      await print([verdict, ...reasons, ...examples.map((text) => `In the text: ${text}`)]);
    });
}
