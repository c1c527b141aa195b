import { anagramKey } from "../../../anagram/anagram-key.js";
import { mix } from "../../../collections/hash.js";
import type { Census } from "../../../lexicon/census.js";
import { cutOffFor, type Histogram, quantile, sizeOf, sumHistograms, totalOf } from "../../../lexicon/histogram.js";
import type { WordType } from "../../../lexicon/type-table.js";
import { compareWords } from "../../../words.js";
import type { Units, VocabularyState } from "../model.js";
import { isJudged } from "../spelling.js";
import { capitalsOf, scaledCount } from "../subject.js";
import { TUNING } from "../tuning.js";
import { indexWords } from "../vocabulary.js";

const drawn = (word: string, share: number): boolean =>
  share >= 1 ||
  mix(anagramKey(word) + word.charCodeAt(0) + 31 * word.charCodeAt(word.length >> 1)) >>> 0 < share * 2 ** 32;
const below = (histogram: Histogram, count: number): number => sizeOf(histogram.filter(([value]) => value < count));

/** Such a word may be a correction, and teaches nothing about the corpus. */
export const isOnlyInDictionary = (type: WordType): boolean => type.inDictionary && type.count + type.background === 0;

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
    this.units = {
      input: quantile(counts, TUNING.selection.unitQuantile),
      background: quantile(background, TUNING.selection.unitQuantile) || 1,
    };
    this.types = sizeOf(counts) + sizeOf(background);
    this.tokens = totalOf(counts) / this.units.input + totalOf(background) / this.units.background;
    const { frequentTypes, sampledTypes } = TUNING.selection;
    this.lowestCount = cutOffFor(
      counts,
      sizeOf(counts) <= frequentTypes + sampledTypes ? Number.POSITIVE_INFINITY : frequentTypes,
    );
    this.lowestBackground = cutOffFor(background, frequentTypes / 2);
    this.sampledShare = Math.min(
      1,
      sampledTypes / (below(counts, this.lowestCount) + below(background, this.lowestBackground) + 1),
    );
    this.keptShare = Math.min(1, TUNING.selection.suppliedWords / (census.supplied + 1));
  }

  selects({ word, count, background, keep, inDictionary }: WordType): boolean {
    const isSupplied = keep || inDictionary;
    const chosen = this.isFrequent(count, background) || drawn(word, isSupplied ? this.keptShare : this.sampledShare);
    return chosen && (isSupplied || count + background > 0) && isJudged(word);
  }

  /** Sorts the types into the vocabulary's order, and describes them. */
  vocabularyOf(types: WordType[]): VocabularyState {
    const { units } = this;
    types.sort((a, b) => scaledCount(b, units) - scaledCount(a, units) || compareWords(a.word, b.word));
    const represents = new Float32Array(
      types.map((type) => {
        if (isOnlyInDictionary(type)) return TUNING.dictionary.unseenShare;
        return type.keep || type.inDictionary || this.isFrequent(type.count, type.background)
          ? 1
          : 1 / this.sampledShare;
      }),
    );
    const exposureOf = (type: WordType): number =>
      isOnlyInDictionary(type) ? TUNING.dictionary.unseenShare : scaledCount(type, units, 0) ** TUNING.countPower;
    return {
      ...indexWords(types.map((type) => type.word)),
      counts: new Float32Array(types.map((type) => scaledCount(type, units))),
      inputCounts: new Float64Array(types.map((type) => type.count)),
      exposure: new Float32Array(types.map(exposureOf)),
      capitals: new Uint8Array(types.map(capitalsOf)),
      inDictionary: new Uint8Array(types.map((type) => Number(type.inDictionary))),
      represents,
      genuine: new Float32Array(types.length).fill(1),
      tokens: this.tokens,
      types: represents.reduce((sum, each) => sum + each, 0),
      dictionaryShare:
        types.reduce((sum, type) => sum + (type.inDictionary ? type.count : 0), 0) / units.input / this.tokens,
    };
  }

  private isFrequent(count: number, background: number): boolean {
    return count >= this.lowestCount || background >= this.lowestBackground;
  }
}
