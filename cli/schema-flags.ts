import { readFileSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import * as z from "zod";
import { messageOf } from "../core/input-error.js";
import { flagOf, parseOptions } from "../pipeline/options.js";
import { anyNumber, type Flags, repeated } from "./flags.js";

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
