import type { Finding } from "../../core/judge/judge.js";
import { compareWords } from "../../core/words.js";

export const DIFFERENCE_FILE = "difference.tsv";

/** One entry of the error list that two runs disagree on. */
export interface EntryChange {
  change: "added" | "removed" | "changed";
  typo: string;
  /** Empty for a removed entry. */
  correction: string;
  safe: boolean;
  /** Empty for an added entry. */
  earlierCorrection: string;
  earlierSafe: boolean;
  count: number;
}

export interface Difference {
  added: number;
  removed: number;
  changed: number;
  /** The changes to the most frequent words. */
  largest: EntryChange[];
}

export type Entry = Pick<Finding, "typo" | "correction" | "safe" | "typoCount">;

const LARGEST = 20;

/** Most frequent first. An entry has changed if its correction or its safety has. */
export function changesBetween(earlier: Entry[], later: Entry[]): EntryChange[] {
  const [before, after] = [earlier, later].map((findings) => new Map(findings.map((each) => [each.typo, each])));
  const changes: EntryChange[] = [];
  for (const typo of new Set([...after.keys(), ...before.keys()])) {
    const [was, is] = [before.get(typo), after.get(typo)];
    if (was?.correction === is?.correction && was?.safe === is?.safe) continue;
    changes.push({
      change: was && is ? "changed" : is ? "added" : "removed",
      typo,
      correction: is?.correction ?? "",
      safe: is?.safe ?? false,
      earlierCorrection: was?.correction ?? "",
      earlierSafe: was?.safe ?? false,
      count: (is ?? was)?.typoCount ?? 0,
    });
  }
  return changes.sort((a, b) => b.count - a.count || compareWords(a.typo, b.typo));
}

/** Changes must come most frequent first. */
export function addChange(difference: Difference, change: EntryChange): void {
  difference[change.change]++;
  if (difference.largest.length < LARGEST) difference.largest.push(change);
}

export const DIFFERENCE_HEADER = "change\ttypo\tcorrection\tsafe\tearlier_correction\tearlier_safe\ttypo_count\n";

export function differenceLine(entry: EntryChange): string {
  const { change, typo, correction, safe, earlierCorrection, earlierSafe, count } = entry;
  return `${[change, typo, correction, safe, earlierCorrection, earlierSafe, count].join("\t")}\n`;
}
