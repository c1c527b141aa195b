import { byFrequency, type CountedWord, compareWords } from "../words.js";
import { confusionOf } from "./confusions.js";
import type { Finding, Pattern } from "./judge.js";

const MOST_CONFUSIONS = 100;
const MOST_EXAMPLES = 3;

/** A substring edit, with the most frequent typos that show it. */
export interface Confusion extends Omit<Pattern, "examples"> {
  examples: (CountedWord & { correction: string })[];
}

export const confusionKey = ({ from, to }: Confusion): string => `${from}\t${to}`;

/** Counts the edits among findings. Tallies of parts add up to that of the whole. */
export class ConfusionTally {
  private readonly byKey = new Map<string, Confusion>();

  addFinding(finding: Finding): void {
    const edit = confusionOf(finding);
    const { typo: word, typoCount: count, correction } = finding;
    if (edit) this.add({ ...edit, types: 1, examples: [{ word, count, correction }] });
  }

  add(confusion: Confusion): void {
    const sum = this.byKey.get(confusionKey(confusion));
    if (!sum) return void this.byKey.set(confusionKey(confusion), { ...confusion });
    sum.types += confusion.types;
    sum.examples = [...sum.examples, ...confusion.examples].sort(byFrequency).slice(0, MOST_EXAMPLES);
  }

  all(): Confusion[] {
    return [...this.byKey.values()];
  }

  commonest(): Confusion[] {
    const ranked = [...this.byKey].sort(([keyA, a], [keyB, b]) => b.types - a.types || compareWords(keyA, keyB));
    return ranked.slice(0, MOST_CONFUSIONS).map(([, confusion]) => confusion);
  }

  patterns(): Pattern[] {
    return this.commonest().map(({ examples, ...pattern }) => ({
      ...pattern,
      examples: examples.map(({ word, correction }) => [correction, word]),
    }));
  }
}
