import type { Command } from "commander";
import { cleanOptions } from "../../pipeline/options.js";
import type { LexiconStatus } from "../../services/scheduler/lexicon-control.js";
import type { SettingFlags } from "../client/client.js";
import { addSideLists, example, type Flags, repeated, wholeNumber } from "../flags.js";
import { addFlags } from "../schema-flags.js";
import { note, warn } from "../terminal.js";
import { addGroup, addResultCommands, addSubcommand, connect, jsonFlag, lexiconVersion, show } from "./remote.js";

function addSettings(command: Command): Command {
  command
    .option("--source <folder>", "a folder below the store's inputs/ (repeatable; default: the name)", repeated)
    .option("--cron <pattern>", 'when to rebuild (default: "0 3 * * *")')
    .option("--time-zone <zone>", "the pattern's time zone (default: UTC)")
    .option("--keep-versions <number>", "how many of the newest versions to keep (default: all)", (text: string) =>
      text === "all" ? text : wholeNumber(1)(text),
    )
    .optionsGroup("Options of clean:");
  return addFlags(addSideLists(command), cleanOptions);
}

/** Sends a change, and shows the lexicon as it then stands. */
async function change(command: Command, method: string, name: string, route: string, json: object): Promise<void> {
  const { client, server } = await connect(command);
  const lexicon = await server.json<LexiconStatus>(method, client.lexiconPath(name) + route, { json });
  await show(command, lexicon, client.lexiconDetails);
}

type OnLexicon = (name: string, description: string, sample?: string) => Command;

function addDefining(onLexicon: OnLexicon): void {
  addSettings(onLexicon("create", "define a lexicon", "--time-zone Europe/Amsterdam")).action(
    async (name: string, flags: SettingFlags, command: Command) => {
      const { client, server } = await connect(command);
      const json = { name, ...(await client.settingsOf(server, flags)) };
      await show(command, await server.json<LexiconStatus>("POST", "/lexicons", { json }), client.lexiconDetails);
      note(`Give it files with: ciccl lexicon add ${name} FILE`);
    },
  );

  addSettings(onLexicon("update", "change the settings that are given", '--cron "0 4 * * 1"')).action(
    async (name: string, flags: SettingFlags, command: Command) => {
      const { client, server } = await connect(command);
      const { options } = await server.get<LexiconStatus>(client.lexiconPath(name));
      await change(command, "PATCH", name, "", await client.settingsOf(server, flags, options));
    },
  );
}

function addSources(onLexicon: OnLexicon): void {
  onLexicon("add", "upload files to its first source", "corpus/")
    .argument("<input...>", "lists, text or JSON Lines: files, folders, archives, or - for standard input")
    .option("--replace", "overwrite stored files of the same names")
    .action(async (name: string, inputs: string[], { replace = false }: { replace?: boolean }, command: Command) => {
      const { client, server } = await connect(command);
      await client.addSources(server, name, inputs, replace);
    });

  onLexicon("sources", "list the files that the next rebuild reads")
    .addOption(jsonFlag())
    .action(async (name: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await show(command, await client.listSources(server, name), client.sourcesTable);
    });

  onLexicon("remove", "delete source files from the store", "news/draft.txt")
    .argument("<path...>", "as sources lists them; a folder's path ends in a slash")
    .action(async (name: string, paths: string[], _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await client.removeSources(server, name, paths);
    });
}

function addRebuilding(onLexicon: OnLexicon): void {
  onLexicon("rebuild", "rebuild it now", "--wait")
    .option("--wait", "wait for the new version")
    .option("--force", "even if nothing has changed")
    .action(async (name: string, { force, wait }: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await client.rebuild(server, name, force === true, wait === true);
    });

  for (const [verb, description, paused] of [
    ["pause", "stop its schedule", true],
    ["resume", "start its schedule again", false],
  ] as const) {
    onLexicon(verb, description).action((name: string, _flags: Flags, command: Command) =>
      change(command, "PATCH", name, "", { paused }),
    );
  }

  onLexicon("versions", "list its versions")
    .addOption(jsonFlag())
    .action(async (name: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      const { latest } = await server.get<LexiconStatus>(client.lexiconPath(name));
      await show(command, await client.listVersions(server, name), (all) => client.versionsTable(all, latest?.version));
    });

  onLexicon("rollback", "make another version the latest", "1")
    .argument("[version]", "default: the one before the latest", wholeNumber(1))
    .action((name: string, version: number | undefined, _flags: Flags, command: Command) =>
      change(command, "POST", name, "/rollback", { version }),
    );
}

export function addLexicon(program: Command): void {
  const group = addGroup(program, "lexicon", "define and manage lexicons that a server rebuilds on a schedule");
  group.addHelpText(
    "after",
    example("ciccl lexicon create news", "ciccl lexicon add news corpus/", "ciccl lexicon rebuild news --wait"),
  );
  const onLexicon: OnLexicon = (name, description, sample = "") =>
    addSubcommand(group, name, description, `news ${sample}`).argument("<name>", "the lexicon's name");

  addSubcommand(group, "list", "list the lexicons")
    .addOption(jsonFlag())
    .action(async (_flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      const { lexicons, damaged } = await server.get<{ lexicons: LexiconStatus[]; damaged?: string[] }>("/lexicons");
      for (const damage of damaged ?? []) warn(damage);
      await show(command, lexicons, client.lexiconsTable);
    });

  onLexicon("status", "show its schedule, last rebuild and latest version")
    .addOption(jsonFlag())
    .action(async (name: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await show(command, await server.get<LexiconStatus>(client.lexiconPath(name)), client.lexiconDetails);
    });

  addDefining(onLexicon);
  addSources(onLexicon);
  addRebuilding(onLexicon);
  addResultCommands(group, "news", (command) =>
    command.argument("<name[@version]>", "the lexicon: its latest version, or the one after the @", lexiconVersion),
  );

  onLexicon("delete", "delete it, with its versions and decisions; its sources stay").action(
    async (name: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await server.send("DELETE", client.lexiconPath(name));
      note(`Deleted the lexicon ${name}.`);
    },
  );
}
