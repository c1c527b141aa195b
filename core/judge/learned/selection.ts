import { anagramKey } from "../../anagram/anagram-key.js";
import { mix } from "../../collections/hash.js";
import type { Census } from "../../lexicon/census.js";
import { cutOffFor, type Histogram, quantile, sizeOf, sumHistograms, totalOf } from "../../lexicon/histogram.js";
import type { TypeTable, WordType } from "../../lexicon/type-table.js";
import { compareWords } from "../../words.js";
import { isJudged } from "./spelling.js";
import { capitalsOf, scaledCount, type Units } from "./subject.js";
import { TUNING } from "./tuning.js";
import type { VocabularyState } from "./vocabulary.js";

const MOST_KEPT_WORDS = 400_000;
/** The lowest count that this share of the types have is taken as "seen once". */
const UNIT_QUANTILE = 0.05;

const drawn = (word: string, share: number): boolean =>
  share >= 1 ||
  mix(anagramKey(word) + word.charCodeAt(0) + 31 * word.charCodeAt(word.length >> 1)) >>> 0 < share * 2 ** 32;
const below = (histogram: Histogram, count: number): number => sizeOf(histogram.filter(([value]) => value < count));

/** Chooses the vocabulary: the frequent types, and a sample of the rest that depends on their spelling alone. */
export class Selection {
  readonly units: Units;
  readonly types: number;
  private readonly tokens: number;
  private readonly lowestCount: number;
  private readonly lowestBackground: number;
  private readonly sampledShare: number;
  private readonly keptShare: number;

  constructor(census: Census) {
    const counts = sumHistograms(census.counts);
    const background = sumHistograms(census.background);
    this.units = { input: quantile(counts, UNIT_QUANTILE), background: quantile(background, UNIT_QUANTILE) || 1 };
    this.types = sizeOf(counts) + sizeOf(background);
    this.tokens = totalOf(counts) / this.units.input + totalOf(background) / this.units.background;
    const { frequentTypes, sampledTypes } = TUNING;
    this.lowestCount = cutOffFor(
      counts,
      sizeOf(counts) <= frequentTypes + sampledTypes ? Number.POSITIVE_INFINITY : frequentTypes,
    );
    this.lowestBackground = cutOffFor(background, frequentTypes / 2);
    this.sampledShare = Math.min(
      1,
      sampledTypes / (below(counts, this.lowestCount) + below(background, this.lowestBackground) + 1),
    );
    this.keptShare = Math.min(1, MOST_KEPT_WORDS / (census.supplied + 1));
  }

  selects(table: TypeTable, row: number): boolean {
    const word = table.words[row];
    const chosen =
      this.isFrequent(table.counts[row], table.background[row]) ||
      drawn(word, table.keep[row] ? this.keptShare : this.sampledShare);
    return chosen && (table.keep[row] === 1 || table.counts[row] + table.background[row] > 0) && isJudged(word);
  }

  /** Sorts the types into the vocabulary's order, and describes them. */
  vocabularyOf(types: WordType[]): VocabularyState {
    const { units } = this;
    types.sort((a, b) => scaledCount(b, units) - scaledCount(a, units) || compareWords(a.word, b.word));
    const represents = (type: WordType): number =>
      type.keep || this.isFrequent(type.count, type.background) ? 1 : 1 / this.sampledShare;
    return {
      words: types.map((type) => type.word),
      counts: new Float32Array(types.map((type) => scaledCount(type, units))),
      inputCounts: new Float64Array(types.map((type) => type.count)),
      capitals: new Uint8Array(types.map(capitalsOf)),
      represents: new Float32Array(types.map(represents)),
      genuine: new Float32Array(types.length).fill(1),
      tokens: this.tokens,
    };
  }

  private isFrequent(count: number, background: number): boolean {
    return count >= this.lowestCount || background >= this.lowestBackground;
  }
}
