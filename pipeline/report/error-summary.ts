import { increment } from "../../core/lexicon/histogram.js";
import type { StoredFinding } from "../run/run-format.js";

export const CONFIDENCE_BINS = 20;
const FARTHEST = 4;
export const MOST_EXAMPLES = 10;
/** Variants are named from this many of the commonest errors. */
export const NAMED_ERRORS = 10_000;

/** All that the report's tables and charts need of the errors. It holds sums, and only the first few findings. */
export class ErrorSummary {
  readonly commonestSafe: StoredFinding[] = [];
  readonly commonestDoubtful: StoredFinding[] = [];
  readonly commonest: Pick<StoredFinding, "typo" | "typoCount" | "correction">[] = [];
  /** How many errors have each count. */
  readonly byCount = new Map<number, number>();
  readonly byConfidence = Array.from({ length: CONFIDENCE_BINS }, () => ({ all: 0, safe: 0 }));
  /** For each kind, how many errors lie 1, 2, 3 and more edits from their word. */
  readonly byKind = new Map<string, number[]>();
  /** For each word, how often and in how many ways it is wrong. */
  readonly wrongTokens = new Map<string, number>();
  readonly wrongTypes = new Map<string, number>();

  /** Findings must come most frequent first. */
  add(finding: StoredFinding): void {
    const { typo, typoCount, correction, confidence, safe, kind, distance } = finding;
    const examples = safe ? this.commonestSafe : this.commonestDoubtful;
    if (examples.length < MOST_EXAMPLES) examples.push(finding);
    if (this.commonest.length < NAMED_ERRORS) this.commonest.push({ typo, typoCount, correction });
    increment(this.byCount, typoCount);
    const bin = this.byConfidence[Math.min(CONFIDENCE_BINS - 1, Math.floor((confidence ?? 1) * CONFIDENCE_BINS))];
    bin.all++;
    if (safe) bin.safe++;
    const distances = this.byKind.get(kind) ?? Array<number>(FARTHEST).fill(0);
    distances[Math.max(1, Math.min(FARTHEST, distance)) - 1]++;
    this.byKind.set(kind, distances);
    increment(this.wrongTokens, correction, typoCount);
    increment(this.wrongTypes, correction);
  }
}
