import { mix } from "../collections/hash.js";
import { compareWords } from "../words.js";
import { singleEdits } from "./edits.js";
import { keyOfLine, type Reading } from "./model.js";
import { countRules, type RuleCounts, SIGHTING } from "./rule-counts.js";
import { TUNING } from "./tuning.js";

/** A corrected line, the line of the inputs that it was made from, and the edits between them. */
export interface Pair {
  clean: string;
  faulty: string;
  distance: number;
}

const SHINGLE = 6;
/** One shingle in this many is looked up, and one that more lines than this have says nothing. */
const THINNING = 4;
const MOST_OWNERS = 8;
const LEAST_SHARED = 0.2;
const MOST_EDITS = 0.3;

function shinglesOf(line: string): number[] {
  const shingles: number[] = [];
  for (let at = 0, recent = 0; at < line.length; at++) {
    recent = ((recent << 5) ^ (line.charCodeAt(at) & 31)) & ((1 << (5 * SHINGLE)) - 1);
    if (at >= SHINGLE - 1 && mix(recent) % THINNING === 0) shingles.push(recent);
  }
  return shingles;
}

/** Finds the OCR that corrected lines were made from, so that users need not name or align it. */
export class Pairing {
  private readonly owners = new Map<number, string[]>();
  private readonly best = new Map<string, Pair>();

  constructor(cleanLines: string[]) {
    for (const line of cleanLines)
      for (const shingle of new Set(shinglesOf(line)))
        if (!this.owners.get(shingle)?.push(line)) this.owners.set(shingle, [line]);
  }

  offer(faulty: string): void {
    if (this.owners.size === 0) return;
    const shingles = shinglesOf(faulty);
    const votes = new Map<string, number>();
    for (const shingle of shingles) {
      const owners = this.owners.get(shingle) ?? [];
      if (owners.length <= MOST_OWNERS) for (const clean of owners) votes.set(clean, (votes.get(clean) ?? 0) + 1);
    }
    for (const [clean, count] of votes) {
      const most = MOST_EDITS * clean.length;
      if (count < Math.max(2, LEAST_SHARED * shingles.length) || Math.abs(clean.length - faulty.length) > most)
        continue;
      const distance = singleEdits(faulty, { start: 0, end: faulty.length, text: clean }).length;
      if (distance <= most) this.add({ clean, faulty, distance });
    }
  }

  /** Keeps the closest pair of each corrected line, in whatever order they come. */
  add(pair: Pair): void {
    const other = this.best.get(pair.clean);
    if (!other || (pair.distance - other.distance || compareWords(pair.faulty, other.faulty)) < 0)
      this.best.set(pair.clean, pair);
  }

  /** At most one for each faulty line. */
  pairs(): Pair[] {
    const sorted = [...this.best.values()].sort((a, b) => b.distance - a.distance || compareWords(a.clean, b.clean));
    return [...new Map(sorted.map((pair) => [keyOfLine(pair.faulty), pair])).values()];
  }
}

/** @param characters the size of the sample that these lines are to weigh against */
export function readingOfPairs(pairs: Pair[], characters: number): Reading {
  const rules: RuleCounts = new Map();
  for (const { clean, faulty } of pairs) countRules(faulty, { start: 0, end: faulty.length, text: clean }, 1, rules);
  // People's corrections also show the errors that the decoder cannot see, so a rule seen twice counts for more.
  const size = pairs.reduce((sum, { clean }) => sum + clean.length, 1);
  const weight = Math.min(TUNING.mostPairWeight, 1 + (TUNING.pairShare * characters) / size);
  return {
    keys: pairs.map(({ faulty }) => keyOfLine(faulty)),
    lines: pairs.map(({ clean }) => clean),
    rules: Array.from(rules, ([rule, count]) => [rule, Math.round(SIGHTING + (count - SIGHTING) * weight)]),
    repairs: 0,
  };
}
