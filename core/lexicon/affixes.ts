import { compareWords } from "../words.js";
import { increment } from "./histogram.js";

export const LONGEST_AFFIX = 4;

/** Affixes with the number of types that have each. */
export type AffixTally = [string, number][];

/** Tallies every ending of up to four characters (Reynaert 2006, 4.2). */
export function tallySuffixes(words: Iterable<string>): AffixTally {
  const suffixes = new Map<string, number>();
  for (const word of words) {
    const letters = [...word];
    let suffix = "";
    for (let length = 1; length <= LONGEST_AFFIX && length < letters.length; length++) {
      suffix = letters[letters.length - length] + suffix;
      increment(suffixes, suffix);
    }
  }
  return [...suffixes];
}

export function sumTallies(tallies: AffixTally[]): AffixTally {
  const sum = new Map<string, number>();
  for (const tally of tallies) for (const [affix, types] of tally) increment(sum, affix, types);
  return [...sum];
}

export function commonest(tally: AffixTally, howMany: number): string[] {
  const ranked = tally.toSorted((a, b) => b[1] - a[1] || compareWords(a[0], b[0]));
  return ranked.slice(0, howMany).map(([affix]) => affix);
}

/** Tallies what is left of each word after another of the words: the thesis's right parts of compounds. */
export function tallyRightParts(words: ReadonlySet<string>): AffixTally {
  const parts = new Map<string, number>();
  for (const word of words) {
    for (let cut = 3; cut < word.length; cut++) if (words.has(word.slice(0, cut))) increment(parts, word.slice(cut));
  }
  return [...parts];
}
