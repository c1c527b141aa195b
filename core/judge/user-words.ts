import { distanceBetween } from "../anagram/edit-distance.js";
import type { WordType } from "../lexicon/type-table.js";
import type { Finding, Judge, Variant } from "./judge.js";

/** A typo that the user supplied, its corrections, and how often the list has the first. */
export type KnownEntry = [typo: string, corrections: string[], correctionCount: number];

/** Puts the user's word before any method's: kept words stay, known errors are corrected, and their corrections stay. */
export class UserWordsJudge implements Judge {
  private readonly known: Map<string, KnownEntry>;
  private readonly corrections: Set<string>;

  constructor(
    private readonly method: Judge,
    known: KnownEntry[],
  ) {
    this.known = new Map(known.map((entry) => [entry[0], entry]));
    this.corrections = new Set(
      known.flatMap(([, corrections]) => corrections.flatMap((each) => [each, ...each.split(" ")])),
    );
  }

  judge(type: WordType, onVariant?: (variant: Variant) => void): Finding | undefined {
    if (type.keep) return undefined;
    const entry = this.known.get(type.word);
    if (!entry) return this.corrections.has(type.word) ? undefined : this.method.judge(type, onVariant);
    const [typo, [correction, ...alternatives], correctionCount] = entry;
    return {
      typo,
      correction,
      confidence: 1,
      safe: alternatives.length === 0,
      typoCount: type.count,
      correctionCount,
      distance: distanceBetween(typo, correction),
      kind: "known",
      alternatives,
      reason: "It is on the list of known errors.",
    };
  }

  explain(type: WordType): string[] {
    if (type.keep) return ["It is on the list of words to keep, so it is never flagged."];
    if (this.known.has(type.word)) return ["It is on the list of known errors, so it is always corrected."];
    if (this.corrections.has(type.word)) return ["It is the correction of a known error, so it is never flagged."];
    return this.method.explain(type);
  }
}
