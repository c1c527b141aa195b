import type { WordType } from "../../lexicon/type-table.js";
import { Candidates } from "./cause.js";
import type { Mixture } from "./mixture.js";
import { isOnlyInDictionary } from "./selection.js";
import type { Vocabulary } from "./vocabulary.js";

/** The candidates of all the vocabulary's words, gathered once for every round of fitting. */
export class VocabularyCandidates {
  private readonly candidates = new Candidates();
  /** For each gathering, where each word's candidates start and end. */
  private readonly ranges: Int32Array[] = [];
  private readonly nearestCounts: Float32Array;

  constructor(
    private readonly mixture: Mixture,
    private readonly vocabulary: Vocabulary,
    private readonly types: WordType[],
  ) {
    this.nearestCounts = new Float32Array(types.length);
  }

  get fields(): Int32Array {
    return this.candidates.items;
  }

  /** @param explainedAt passes over the words whose candidates so far weigh this much */
  gather(steps: number[], explainedAt?: number): void {
    const { mixture, candidates } = this;
    const { subject } = mixture;
    const ranges = new Int32Array(2 * this.types.length);
    for (const word of this.vocabulary.alphabetical()) {
      if (isOnlyInDictionary(this.types[word])) continue;
      this.list(word);
      if (explainedAt !== undefined && mixture.weigh(this.fields) >= explainedAt) continue;
      subject.spell().nearestCount = this.nearestCounts[word];
      ranges[2 * word] = candidates.length;
      for (const step of steps) mixture.gather(candidates, step);
      ranges[2 * word + 1] = candidates.length;
      this.nearestCounts[word] = subject.nearestCount;
    }
    this.ranges.push(ranges);
  }

  /** Makes the word the subject, and lists its candidates. */
  list(word: number): void {
    const { mixture, fields } = this;
    mixture.subject.set(this.types[word], word);
    mixture.size = 0;
    for (const ranges of this.ranges) mixture.list(fields, ranges[2 * word], ranges[2 * word + 1], mixture.size);
  }
}
