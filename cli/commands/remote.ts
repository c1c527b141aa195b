// What submit, jobs and lexicon share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { exportOptions } from "../../pipeline/options.js";
import type { RunName } from "../../workers/records/job-requests.js";
import type * as Client from "../client/client.js";
import { example, type Flags } from "../flags.js";
import { addFlags, readFlags } from "../schema-flags.js";
import { print } from "../terminal.js";

export const DEFAULT_PORT = 8080;

export const serverFlag = (): Option =>
  new Option("--server <url>", "the server; its token is read from CICCL_TOKEN")
    .env("CICCL_SERVER")
    .default(`http://127.0.0.1:${DEFAULT_PORT}`);

export const jsonFlag = (): Option => new Option("--json", "print JSON");

export async function connect(command: Command): Promise<{ client: typeof Client; server: Client.Server }> {
  const client = await import("../client/client.js");
  return { client, server: new client.Server(command.optsWithGlobals().server) };
}

export function show<Value>(command: Command, value: Value, asLines: (value: Value) => string[]): Promise<void> {
  return print(command.opts().json ? [JSON.stringify(value, null, 2)] : asLines(value));
}

export function lexiconVersion(text: string): RunName {
  const [, lexicon, version] = /^([^@]+)(?:@([1-9]\d*))?$/.exec(text) ?? [];
  if (!lexicon) throw new InvalidArgumentError("Give a lexicon as NAME, or one of its versions as NAME@3.");
  return { lexicon, version: version === undefined ? undefined : Number(version) };
}

/** A command with subcommands, all of which take --server. */
export function addGroup(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addOption(serverFlag())
    .configureHelp({ showGlobalOptions: true });
}

/** @param sample the arguments of the example in its help */
export function addSubcommand(group: Command, name: string, description: string, sample = ""): Command {
  return group
    .command(name, { isDefault: name === "list" })
    .description(description)
    .addHelpText("after", example(`ciccl ${group.name()} ${name} ${sample}`.trim()));
}

/** The subcommands that read a result. `withRun` adds the argument that names it. */
export function addResultCommands(group: Command, sample: string, withRun: (command: Command) => Command): void {
  withRun(addSubcommand(group, "download", "download the result, with the review's decisions", `${sample} --out run`))
    .requiredOption("--out <dir>", "the folder for it")
    .action(async (run: RunName, { out }: { out: string }, command: Command) => {
      const { client, server } = await connect(command);
      await client.download(server, run, out);
    });

  const exporting = addSubcommand(group, "export", "print it in another tool's format", `${sample} --format json`);
  addFlags(withRun(exporting), exportOptions).action(async (run: RunName, flags: Flags, command: Command) => {
    const { client, server } = await connect(command);
    await client.exportResult(server, run, readFlags(exportOptions, flags));
  });

  withRun(addSubcommand(group, "lookup", "look words up", `${sample} recieve receive`))
    .argument("<word...>")
    .action(async (run: RunName, words: string[], _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await client.lookUp(server, run, words);
    });
}
