import type { WordType } from "../../lexicon/type-table.js";
import { roughlyAlphabetical } from "../../words.js";
import { Clues, Step } from "./explainer.js";
import { POORLY_EXPLAINED, type Scales } from "./scales.js";

/** The clues of all the vocabulary's words, gathered once for every round of fitting. */
export class VocabularyClues {
  private readonly clues = new Clues();
  /** For each word: where its first clues start and end, and those of its second edits. */
  private readonly ranges: Int32Array;
  private readonly nearest: Int32Array;
  /** Alphabetical neighbours look up much the same things, which then stay in the cache. */
  private readonly order: Int32Array;

  constructor(
    private readonly scales: Scales,
    private readonly types: WordType[],
  ) {
    this.ranges = new Int32Array(4 * types.length);
    this.nearest = new Int32Array(types.length);
    this.order = roughlyAlphabetical(scales.vocabulary.state.words);
  }

  get tape(): Int32Array {
    return this.clues.items;
  }

  gatherFirst(): void {
    const { scales, clues, ranges } = this;
    for (const word of this.order) {
      scales.subject.set(this.types[word], word).spell();
      ranges[4 * word] = clues.length;
      scales.gather(clues, Step.first);
      scales.gather(clues, Step.letters);
      ranges[4 * word + 1] = clues.length;
      this.nearest[word] = scales.subject.nearest;
    }
  }

  /** Needs a first fit, to tell which words are explained well enough without. */
  gatherSecondEdits(): void {
    const { scales, clues, ranges } = this;
    const { subject } = scales;
    for (const word of this.order) {
      this.list(word);
      if (scales.weigh(this.tape) >= POORLY_EXPLAINED.secondEdit) continue;
      subject.spelling.set(subject.type.word);
      subject.nearest = this.nearest[word];
      ranges[4 * word + 2] = clues.length;
      scales.gather(clues, Step.secondEdit);
      ranges[4 * word + 3] = clues.length;
    }
  }

  /** Makes the word the subject, and lists its clues. */
  list(word: number): void {
    const { scales, ranges, tape } = this;
    scales.subject.set(this.types[word], word);
    scales.list(tape, ranges[4 * word], ranges[4 * word + 1]);
    scales.list(tape, ranges[4 * word + 2], ranges[4 * word + 3], scales.size);
  }
}
