import { confusionOf } from "../../core/judge/confusions.js";
import type { ErrorKind } from "../../core/judge/judge.js";
import { compareWords, folded } from "../../core/words.js";
import type { StoredFinding } from "../run/run-format.js";
import type { StoredRun } from "../run/stored-run.js";
import { commonWordTest } from "./common-words.js";

/** The letters that stand in a typo, and those that were meant. */
export interface Confusion {
  written: string;
  meant: string;
}

export interface ReviewItem extends StoredFinding {
  confusion: Confusion | null;
  /** Whether the typo may be a common word too, which accepting it would change everywhere. */
  common: boolean;
}

/** The bounds are inclusive. */
export interface ReviewFilter extends Partial<Confusion> {
  kind?: ErrorKind;
  minCount?: number;
  maxCount?: number;
  minConfidence?: number;
  maxConfidence?: number;
}

export interface ReviewGroups {
  kinds: { kind: ErrorKind; errors: number }[];
  confusions: (Confusion & { errors: number })[];
}

const MOST_CONFUSIONS = 60;

/** The tokens that a decision can be expected to put right. An unsafe entry helps nobody until it is accepted. */
function reviewValue({ typoCount, confidence, safe }: StoredFinding): number {
  const doubt = 1 - (confidence ?? 0.5);
  return typoCount * (safe ? doubt : Math.max(doubt, 0.25));
}

export function matching(items: ReviewItem[], filter: ReviewFilter): ReviewItem[] {
  const { kind, minCount = 0, maxCount = Number.POSITIVE_INFINITY, minConfidence = 0, maxConfidence = 1 } = filter;
  const [written, meant] = [filter.written, filter.meant].map((letters) => letters && folded(letters));
  return items.filter(
    (item) =>
      (!kind || item.kind === kind) &&
      (!written || item.confusion?.written === written) &&
      (!meant || item.confusion?.meant === meant) &&
      item.typoCount >= minCount &&
      item.typoCount <= maxCount &&
      (item.confidence ?? 1) >= minConfidence &&
      (item.confidence ?? 1) <= maxConfidence,
  );
}

/** Largest first. */
function tally<Group>(groups: Group[], keyOf: (group: Group) => string): (Group & { errors: number })[] {
  const tallies = new Map<string, Group & { errors: number }>();
  for (const group of groups) {
    const counted = tallies.get(keyOf(group));
    if (counted) counted.errors++;
    else tallies.set(keyOf(group), { ...group, errors: 1 });
  }
  return [...tallies.values()].sort((a, b) => b.errors - a.errors || compareWords(keyOf(a), keyOf(b)));
}

/** How many items each choice of kind or of confusion would leave, with the rest of the filter as it is. */
export function groupsOf(items: ReviewItem[], filter: ReviewFilter): ReviewGroups {
  const kinds = matching(items, { ...filter, kind: undefined }).map(({ kind }) => ({ kind }));
  const confusions = matching(items, { ...filter, written: undefined, meant: undefined }).flatMap(
    ({ confusion }) => confusion ?? [],
  );
  return {
    kinds: tally(kinds, ({ kind }) => kind),
    confusions: tally(confusions, ({ written, meant }) => `${written}\t${meant}`).slice(0, MOST_CONFUSIONS),
  };
}

/** A run's errors, most worth a look first. */
export class ReviewList {
  private constructor(private readonly byTypo: Map<string, ReviewItem>) {}

  static async of(run: StoredRun, findings: StoredFinding[]): Promise<ReviewList> {
    const typos = new Set(findings.map(({ typo }) => typo));
    const isCommon = await commonWordTest(run, (word) => typos.has(word));
    const items = findings
      .toSorted((a, b) => reviewValue(b) - reviewValue(a))
      .map((finding): [string, ReviewItem] => {
        const letters = confusionOf(finding);
        const confusion = letters ? { written: letters.to, meant: letters.from } : null;
        return [finding.typo, { ...finding, confusion, common: isCommon(finding) }];
      });
    return new ReviewList(new Map(items));
  }

  find(typo: string): ReviewItem | undefined {
    return this.byTypo.get(typo);
  }

  undecided(decisions: { word: string }[]): ReviewItem[] {
    const decided = new Set(decisions.map(({ word }) => word));
    return [...this.byTypo.values()].filter(({ typo }) => !decided.has(typo));
  }
}
