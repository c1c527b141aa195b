import { readFileSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import * as z from "zod";
import { messageOf } from "../core/input-error.js";
import { flagOf, parseOptions } from "../pipeline/options.js";
import type { SideRole } from "../pipeline/roles.js";
import { DEFAULT_THREADS } from "../pipeline/threads/default-threads.js";

export type Flags = Record<string, unknown>;

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Give a whole number ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}.`,
    );
  };
}

function anyNumber(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("Give a number.");
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (!(anyNumber(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

function jsonFile(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    throw new InvalidArgumentError(`Give a JSON file (${messageOf(error)}).`);
  }
}

const oneOrMore = (value: string, earlier?: string | string[]): string | string[] =>
  earlier === undefined ? value : [earlier, value].flat();

function optionFor(name: string, field: z.ZodType): Option {
  const inner = field instanceof z.ZodDefault || field instanceof z.ZodOptional ? field.unwrap() : field;
  const fallback =
    field instanceof z.ZodDefault && field.def.defaultValue !== false ? ` (default: ${field.def.defaultValue})` : "";
  const withValue = (value: string): Option =>
    new Option(`${flagOf(name)} ${value}`.trim(), field.description + fallback);
  if (inner instanceof z.ZodBoolean) return withValue("");
  if (inner instanceof z.ZodEnum)
    return withValue("<choice>")
      .choices(inner.options.map(String))
      .makeOptionMandatory(inner === field);
  if (inner instanceof z.ZodArray)
    return new Option(`${flagOf(name)} <glob>`, `${field.description} (repeatable)`).argParser(repeated);
  if (inner instanceof z.ZodUnion)
    return new Option(`${flagOf(name)} <name>`, `${field.description} (repeatable)`).argParser(oneOrMore);
  if (inner instanceof z.ZodNumber) return withValue("<number>").argParser(anyNumber);
  return inner instanceof z.ZodObject ? withValue("<file>").argParser(jsonFile) : withValue("<name>");
}

/** Gives the command a flag for each field of an options schema. */
export function addFlags(command: Command, schema: z.ZodObject): Command {
  for (const [name, field] of Object.entries(schema.shape)) command.addOption(optionFor(name, field));
  return command;
}

/** The flags that were given, of those that belong to the schema. */
export function givenFlags(schema: z.ZodObject, flags: Flags): Flags {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => name in schema.shape));
}

export function readFlags<Schema extends z.ZodObject>(schema: Schema, flags: Flags): z.output<Schema> {
  return parseOptions(schema, givenFlags(schema, flags), flagOf);
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export type SideLists = Partial<Record<SideRole, string[]>>;

export function addSideLists(command: Command): Command {
  return command
    .option(
      "--background <list>",
      "a larger frequency list, or clean text, of the same language (repeatable)",
      repeated,
    )
    .option("--foreign <list>", "a frequency list of another language (repeatable)", repeated)
    .option("--keep <words>", "a file of words that are never flagged (repeatable)", repeated)
    .option(
      "--dictionary <file>",
      "a word list, or a Hunspell .dic beside its .aff, as evidence (repeatable)",
      repeated,
    )
    .option("--corrected <text>", "corrected pages whose OCR is among the inputs, to learn from (repeatable)", repeated)
    .option("--known-errors <map>", "a file of typos that are always corrected (repeatable)", repeated);
}

export const threadsFlag = (): Option =>
  new Option("--threads <number>", "worker threads").argParser(wholeNumber(1, 256)).default(DEFAULT_THREADS);

export const runFlag = (): Option =>
  new Option("--run <dir>", "a finished run: the --out of ciccl clean").makeOptionMandatory();

export const example = (...lines: string[]): string => `\nExample:\n${lines.map((line) => `  ${line}`).join("\n")}`;
