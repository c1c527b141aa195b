import type { Thresholds } from "../../core/correct/corrector.js";
import type { Finding, Patterns } from "../../core/judge/judge.js";
import type { Histogram } from "../../core/lexicon/histogram.js";
import type { FormatCounts } from "../../formats/documents/document-format.js";
import type { Digest } from "../../storage/objects.js";
import type { CleanOptions } from "../options.js";
import type { Role } from "../roles.js";

export const FORMAT_VERSION = 2;

export const FILES = {
  errors: "errors.tsv",
  corrections: "corrections.json",
  lexicon: "lexicon.tsv",
  variants: "variants.tsv",
  report: "report.html",
  /** Only of several texts. */
  ranking: "files.tsv",
  findings: "v1/findings.jsonl",
  patterns: "v1/patterns.json",
  model: "v1/model.bin",
  types: "v1/types.tsv",
  typeOffsets: "v1/type-offsets.json",
  /** Only of noisy text. */
  decoder: "v2/decoder.bin",
  manifest: "manifest.json",
} as const;

/** A line of findings.jsonl. */
export interface StoredFinding extends Finding {
  /** The typo as the input writes it, with the count of each spelling. */
  forms: [string, number][];
  /** From text: a few places where it stands, as [before, word, after]. */
  examples: [string, string, string][];
}

export interface RunPatterns extends Patterns {
  /** How many case-folded types have each count. */
  counts: Histogram;
  thresholds: Thresholds;
}

export interface RunCounts {
  tokens: number;
  /** Words as the input writes them. */
  forms: number;
  /** Case-folded words. */
  types: number;
  errors: number;
  errorTokens: number;
  corrections: number;
  correctedTokens: number;
}

export interface Manifest {
  tool: "ciccl";
  formatVersion: number;
  /** The name of the file or folder that was cleaned, and how many of its files are text. Format 1 has neither. */
  corpus?: string;
  texts?: number;
  /** How many inputs were read as what. Format 1 does not say. */
  formats?: FormatCounts;
  options: CleanOptions;
  inputs: ({ name: string; role: Role } & Digest)[];
  outputs: Record<string, Digest>;
  counts: RunCounts;
  /** The seconds are summed over a stage's tasks. */
  stages: { name: string; tasks: number; seconds: number }[];
  warnings: string[];
}
