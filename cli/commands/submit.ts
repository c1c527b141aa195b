import { type Command, Option } from "commander";
import { cleanOptions, correctOptions } from "../../pipeline/options.js";
import type { SubmitFlags } from "../client/client.js";
import { addSideLists, example } from "../flags.js";
import { addFlags } from "../schema-flags.js";
import { connect, lexiconVersion, serverFlag } from "./remote.js";

export function addSubmit(program: Command): void {
  const command = program
    .command("submit")
    .description("run a job on a server, and print its id")
    .argument("<input...>", "lists, text or JSON Lines: files, folders, archives, or - for standard input")
    .addOption(serverFlag())
    .option("--wait", "wait for the job to end")
    .option("--out <dir>", "wait, and download the result to this folder")
    .option("--stored", "upload nothing: all paths are below the inputs/ of the server's store")
    .option("--name <label>", "what the job is listed as")
    .option("--idempotency-key <key>", "submitting again with this key gives the first job")
    .addOption(
      new Option("--type <type>", "the command to run").choices(["clean", "apply", "correct"]).default("clean"),
    )
    .optionsGroup("Options of apply and correct:")
    .addOption(new Option("--job <id>", "the finished job to take corrections from").conflicts("lexicon"))
    .option("--lexicon <name[@version]>", "the lexicon to take corrections from", lexiconVersion);
  addFlags(command, correctOptions).optionsGroup("Options of clean:");
  addFlags(addSideLists(command), cleanOptions)
    .addHelpText(
      "after",
      example("ciccl submit corpus/ --out run", "ciccl submit corpus/ --type correct --lexicon news --out corrected"),
    )
    .action(async (inputs: string[], flags: SubmitFlags) => {
      const { client, server } = await connect(command);
      await client.submit(server, inputs, flags);
    });
}
