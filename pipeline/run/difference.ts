import type { Finding } from "../../core/judge/judge.js";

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

const LARGEST = 20;

/** Most frequent first. An entry has changed if its correction or its safety has. */
export function changesBetween(earlier: Finding[], later: Finding[]): EntryChange[] {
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
  return changes.sort((a, b) => b.count - a.count);
}

export function differenceOf(changes: EntryChange[]): Difference {
  const count = (kind: EntryChange["change"]): number => changes.filter(({ change }) => change === kind).length;
  return {
    added: count("added"),
    removed: count("removed"),
    changed: count("changed"),
    largest: changes.slice(0, LARGEST),
  };
}

export function* differenceLines(changes: EntryChange[]): Generator<string> {
  yield "change\ttypo\tcorrection\tsafe\tearlier_correction\tearlier_safe\ttypo_count\n";
  for (const { change, typo, correction, safe, earlierCorrection, earlierSafe, count } of changes)
    yield `${[change, typo, correction, safe, earlierCorrection, earlierSafe, count].join("\t")}\n`;
}
