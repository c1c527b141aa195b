import { anagramKey } from "../../../anagram/anagram-key.js";
import { mix } from "../../../collections/hash.js";
import { byCountAndBytes } from "../../../collections/line-order.js";
import type { Census } from "../../../lexicon/census.js";
import { cutOffFor, type Histogram, quantile, sizeOf, sumHistograms, totalOf } from "../../../lexicon/histogram.js";
import { pickRows } from "../../../lexicon/pick-rows.js";
import { TypeReader, type TypeTable, type WordType } from "../../../lexicon/type-table.js";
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

  /** The types in the vocabulary's order. */
  sorted(table: TypeTable): TypeTable {
    const types = new TypeReader(table);
    const counts = table.counts.map((_, row) => scaledCount(types.typeAt(row), this.units));
    return pickRows([{ table, rows: byCountAndBytes(table.text, table.starts, counts) }]);
  }

  vocabularyOf(sorted: TypeTable): VocabularyState {
    const { units, tokens } = this;
    const types = new TypeReader(sorted);
    const [counts, exposure, represents] = [0, 1, 2].map(() => new Float32Array(types.size));
    const capitals = new Uint8Array(types.size);
    let [represented, inDictionary] = [0, 0];
    for (let word = 0; word < types.size; word++) {
      const type = types.typeAt(word);
      counts[word] = scaledCount(type, units);
      capitals[word] = capitalsOf(type);
      if (isOnlyInDictionary(type)) exposure[word] = represents[word] = TUNING.dictionary.unseenShare;
      else {
        const isSure = type.keep || type.inDictionary || this.isFrequent(type.count, type.background);
        exposure[word] = scaledCount(type, units, 0) ** TUNING.countPower;
        represents[word] = isSure ? 1 : 1 / this.sampledShare;
      }
      represented += represents[word];
      if (type.inDictionary) inDictionary += type.count;
    }
    return {
      ...indexWords(sorted),
      counts,
      inputCounts: sorted.counts,
      exposure,
      capitals,
      inDictionary: sorted.inDictionary,
      represents,
      genuine: new Float32Array(types.size).fill(1),
      tokens,
      types: represented,
      dictionaryShare: inDictionary / units.input / tokens,
    };
  }

  private isFrequent(count: number, background: number): boolean {
    return count >= this.lowestCount || background >= this.lowestBackground;
  }
}
