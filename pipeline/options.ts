import * as z from "zod";
import { GROUPS } from "../core/anagram/anagram-key.js";
import { MAX_DISTANCE } from "../core/anagram/remainders.js";
import { InputError } from "../core/input-error.js";
import { FORMAT_NAMES, type FormatName } from "../formats/documents/document-format.js";
import { isKnownEncoding } from "../formats/encoding.js";

const spellings = z
  .array(z.array(z.string().max(16)).min(2).max(32))
  .max(256)
  .default([]);

const languageRules = z.strictObject({
  links: z.array(z.string().min(1).max(8)).max(32).default([]),
  variations: spellings,
  endings: spellings,
});

const TEXT_FORMATS = Object.keys(FORMAT_NAMES) as FormatName[];
const fieldName = z.string().min(1).max(200);
const globs = z.array(z.string().min(1).max(200)).max(100).optional();

/** How input files are read; every command that reads them takes these. */
export const readingOptions = z.strictObject({
  inputFormat: z
    .enum(["list", ...TEXT_FORMATS])
    .optional()
    .describe("what the inputs are (default: told from their content and names)"),
  encoding: z
    .string()
    .refine(isKnownEncoding, "expected an encoding such as windows-1251, iso-8859-2 or koi8-r")
    .optional()
    .describe("the inputs' encoding (default: UTF-8, UTF-16 or Windows-1252, told from their content)"),
  textField: z
    .union([fieldName, z.array(fieldName).min(1).max(32)])
    .optional()
    .describe("a data set's field or column of text, or a path such as messages.content (default: text)"),
  wordColumn: z.string().min(1).max(200).optional().describe("a list's column of words, by header or by number from 1"),
  countColumn: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe("a list's column of counts, by header or by number from 1"),
  decimalMark: z.enum([".", ","]).optional().describe("the decimal mark in a list's counts, where 1.234 is ambiguous"),
  include: globs.describe("of folders and archives, read only the files that match this glob, such as *.xml"),
  exclude: globs.describe("of folders and archives, leave out the files and folders that match this glob"),
});

/** For commands that read nothing but text. */
export const textOptions = readingOptions
  .pick({ encoding: true, textField: true, include: true, exclude: true })
  .extend({
    inputFormat: z
      .enum(TEXT_FORMATS)
      .optional()
      .describe(readingOptions.shape.inputFormat.description ?? ""),
  });

/** The one definition of a clean-up's options, for the command line, the API, schedules and the manifest. */
export const cleanOptions = z.strictObject({
  method: z.enum(["learned", "paper", "thesis"]).default("learned").describe("how errors are told from words"),
  maxDistance: z
    .int()
    .min(1)
    .max(MAX_DISTANCE)
    .optional()
    .describe("most edits between a typo and its word (default: 3 for learned, else 1)"),
  minConfidence: z.number().min(0).max(1).default(0.5).describe("least confidence that the learned method lists"),
  normaliseVariants: z
    .boolean()
    .optional()
    .describe("correct regular spelling variants to the commoner spelling, instead of only listing them"),
  zipf: z
    .enum(["mean", "median", "percentile"])
    .default("mean")
    .describe("the rule methods' Zipf threshold, of the counts for each word length"),
  zipfPercentile: z.number().min(0).max(100).default(90).describe("the percentile, when that is the Zipf threshold"),
  zipfFactor: z.number().positive().default(1).describe("multiplies the Zipf threshold"),
  languageRules: languageRules.optional().describe("links, variations and endings that the rule methods accept"),
  shards: z.int().min(1).max(GROUPS).optional().describe("parts to cut the work into (default: by the input's size)"),
  ...readingOptions.shape,
});

export const correctOptions = z.strictObject({
  realWords: z.boolean().default(false).describe("also correct real-word errors, which are otherwise only flagged"),
  check: z.boolean().default(false).describe("change nothing, and write positions and suggestions as JSON Lines"),
  threshold: z.number().min(0).max(1).optional().describe("only flag a correction whose confidence is below this"),
});

export const JOB_OPTIONS = {
  clean: cleanOptions,
  apply: textOptions,
  correct: textOptions.extend(correctOptions.shape),
};

export const exportOptions = z.strictObject({
  format: z
    .enum([
      "json",
      "jsonl",
      "tsv",
      "csv",
      "codespell",
      "typos",
      "solr",
      "symspell",
      "hunspell",
      "hunspell-aff",
      "analiticcl",
      "ticcl",
    ])
    .describe("the format to write"),
  minConfidence: z.number().min(0).max(1).default(0).describe("leave out errors below this confidence"),
  entries: z
    .enum(["safe", "all"])
    .optional()
    .describe("which errors to take (default: safe for json, typos, solr, symspell and hunspell, else all)"),
});

export type ExportOptions = z.output<typeof exportOptions>;
export type ReadingOptions = z.output<typeof readingOptions>;
export type CleanOptions = z.output<typeof cleanOptions>;
export type CorrectOptions = z.output<typeof correctOptions>;

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** @param nameOf how the caller's users know an option */
export function parseOptions<Schema extends z.ZodType>(
  schema: Schema,
  given: unknown,
  nameOf = (option: string): string => option,
): z.output<Schema> {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const name = path.length > 0 ? [nameOf(String(path[0])), ...path.slice(1)].join(".") : "options";
  throw new InputError(`${name}: ${message}.`);
}
