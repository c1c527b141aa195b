import { BIGRAM_WIDTH, BOUNDARY } from "../context/bigram-counts.js";
import { NO_WORD, type Vocabulary } from "../judge/learned/vocabulary.js";
import type { WordContexts } from "../judge/learned/word-contexts.js";

/** Stands where punctuation or a line's edge is the neighbour. NO_WORD stands for an unknown word. */
export const EDGE_OF_PHRASE = -2;

/** Stupid backoff's penalty for a bigram that was not seen (Brants et al. 2007). */
const BACKOFF = 0.4;
const MOST_COMPANIONS = 1500;

/** A bigram model over the vocabulary's words, with stupid backoff. A run made from a list has no bigrams, and then context says nothing. */
export class LanguageModel {
  private readonly boundaries: number;
  /** For each side, the words that each word is seen beside, most frequent words first. */
  private companions: { starts: Int32Array; words: Int32Array }[] | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly contexts: WordContexts | undefined,
  ) {
    const rows = contexts?.state.bigrams ?? [];
    let boundaries = 1;
    for (let at = 0; at < rows.length && rows[at] === BOUNDARY; at += BIGRAM_WIDTH) boundaries += rows[at + 2];
    this.boundaries = boundaries / (contexts?.state.unit ?? 1);
  }

  together(first: number, second: number): number {
    const { contexts } = this;
    if (!contexts || first === NO_WORD || second === NO_WORD) return 0;
    return (
      contexts.bigrams.get(
        first === EDGE_OF_PHRASE ? BOUNDARY : contexts.ids[first],
        second === EDGE_OF_PHRASE ? BOUNDARY : contexts.ids[second],
      ) / contexts.state.unit
    );
  }

  byChance(first: number, second: number): number {
    return (this.countOf(first) * this.countOf(second)) / (this.contexts?.tokens ?? this.vocabulary.state.tokens);
  }

  /**
   * The bigram's score over the score of its words apart.
   * @param own how many of its occurrences not to count, being perhaps the very one in question
   */
  attraction(first: number, second: number, own: number): number {
    if (!this.contexts) return 1;
    const expected = this.byChance(first, second);
    const seen = this.together(first, second) - own;
    // A bigram that should have been seen many times and was not is worse than the flat penalty says.
    if (seen < 0.5) return BACKOFF / (1 + BACKOFF * expected);
    // One sighting of a pair of rare words proves less than its raw ratio.
    return (seen - 0.5) / (expected + 0.003) + BACKOFF / (1 + BACKOFF * expected);
  }

  /** The words seen to the right (side 1) or left (side 0) of this one. */
  wordsBeside(word: number, side: number): Int32Array {
    if (word < 0 || !this.contexts) return new Int32Array(0);
    this.companions ??= [0, 1].map((each) => this.listCompanions(this.contexts as WordContexts, each));
    const { starts, words } = this.companions[side];
    return words.subarray(starts[word], Math.min(starts[word + 1], starts[word] + MOST_COMPANIONS));
  }

  private countOf(word: number): number {
    if (word === EDGE_OF_PHRASE) return this.boundaries;
    return word === NO_WORD ? 1 : this.vocabulary.counts[word];
  }

  private listCompanions(contexts: WordContexts, side: number): { starts: Int32Array; words: Int32Array } {
    const { bigrams, unit } = contexts.state;
    const starts = new Int32Array(this.vocabulary.size + 2);
    const eachPair = (visit: (word: number, companion: number) => void): void => {
      for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) {
        if (bigrams[at + 2] < 2 * unit) continue;
        const word = contexts.wordOf(bigrams[at + 1 - side]);
        const companion = contexts.wordOf(bigrams[at + side]);
        if (word !== NO_WORD && companion !== NO_WORD) visit(word, companion);
      }
    };
    eachPair((word) => starts[word + 2]++);
    for (let word = 2; word < starts.length; word++) starts[word] += starts[word - 1];
    const words = new Int32Array(starts[starts.length - 1]);
    eachPair((word, companion) => {
      words[starts[word + 1]++] = companion;
    });
    for (let word = 0; word < this.vocabulary.size; word++)
      if (starts[word + 1] - starts[word] > 1) words.subarray(starts[word], starts[word + 1]).sort();
    return { starts, words };
  }
}
