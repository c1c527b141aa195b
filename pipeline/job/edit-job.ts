import { InputError } from "../../core/input-error.js";
import { type Compression, compressionNamed } from "../../formats/containers/compression.js";
import type { FormatCounts } from "../../formats/documents/document-format.js";
import type { Digest } from "../../storage/objects.js";
import type { ReadingOptions } from "../options.js";
import type { Decision } from "../run/decisions.js";
import type { EditCounts } from "../text/edit-file.js";
import type { Editing } from "../text/editors.js";
import type { Input } from "./inputs.js";
import { unpackedSize } from "./splits.js";

/** A large file, alone in its group, and how many tasks scan it for changes. */
export interface Cut {
  group: number;
  scans: number;
}

/** `apply` or `correct` over a whole corpus. */
export interface EditJob {
  type: "edit";
  editing: Editing;
  reading: ReadingOptions;
  /** The prefix of the run to edit with, in the job's own store. */
  run: string;
  decisions: Decision[];
  /** How many groups of files there are, each for one task. */
  groups: number;
  cuts: Cut[];
  /** What the user is told of files that were passed over. */
  notes?: string[];
}

export const SUMMARY = "summary.json";

/** Written last, as a run's manifest is. */
export interface EditSummary {
  formatVersion: number;
  outputs: Record<string, Digest>;
  counts: EditCounts;
  /** How many inputs were read as what. Format 1 does not say. */
  formats?: FormatCounts;
  warnings: string[];
}

/** A job's result has its input's name, and is packed as that says or else as the input is. */
export const packingOf = (input: Input): Compression | undefined => compressionNamed(input.name) ?? input.compression;

/** The text of one task: a group of files, or a share of a large one. */
const TASK_BYTES = { apply: 4 << 20, correct: 2 << 20 };
const GROUP_FILES = 500;

export function groupsOf(inputs: Input[], type: Editing["type"]): Input[][] {
  const groups: Input[][] = [];
  const names = new Set<string>();
  let bytes = Number.POSITIVE_INFINITY;
  for (const input of inputs) {
    if (names.has(input.name))
      throw new InputError(`two inputs are named ${input.name}, and would share a result. Name their common folder.`);
    names.add(input.name);
    if (bytes + unpackedSize(input) > TASK_BYTES[type] || groups[groups.length - 1].length >= GROUP_FILES) {
      groups.push([]);
      bytes = 0;
    }
    groups[groups.length - 1].push(input);
    bytes += unpackedSize(input);
  }
  return groups;
}

export function cutsOf(groups: Input[][], type: Editing["type"]): Cut[] {
  const all = groups.map(([input], group) => ({ group, scans: Math.ceil(unpackedSize(input) / TASK_BYTES[type]) }));
  return all.filter(({ scans }) => scans > 1);
}
