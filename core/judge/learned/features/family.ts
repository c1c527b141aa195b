import type { AffixRule } from "../model.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

export interface Family {
  /** Relatives that the correction's own relatives cannot account for: writhed, for writhing. */
  own: number;
  /** Relatives that only mirror a far more frequent relative of the correction: definately, for definate. */
  mirrored: number;
}

interface Swap {
  atFront: boolean;
  from: string;
  to: string;
}

const tuning = TUNING.family;

/** Finds a word's relatives by the commonest affix rules, read both ways. */
export class Families {
  private readonly swaps: Swap[];

  constructor(
    private readonly vocabulary: Vocabulary,
    suffixes: AffixRule[],
    prefixes: AffixRule[],
  ) {
    const bothWays = (rules: AffixRule[], atFront: boolean, most: number): Swap[] => {
      const swaps = new Map<string, Swap>();
      for (const { from, to } of rules.filter(({ productivity }) => productivity >= tuning.leastProductivity)) {
        if (swaps.size >= 2 * most) break;
        swaps.set(`${from}\t${to}`, { atFront, from, to }).set(`${to}\t${from}`, { atFront, from: to, to: from });
      }
      return [...swaps.values()];
    };
    this.swaps = [...bothWays(suffixes, false, tuning.suffixRules), ...bothWays(prefixes, true, tuning.prefixRules)];
  }

  of(word: string, count: number, correction: string): Family {
    const { counts, genuine } = this.vocabulary;
    const family = { own: 0, mirrored: 0 };
    for (const swap of this.swaps) {
      const relative = this.relative(word, swap);
      if (relative === NO_WORD || this.vocabulary.wordAt(relative) === correction) continue;
      const mirror = this.relative(correction, swap);
      if (mirror !== NO_WORD && counts[mirror] >= tuning.mirrorRatio * counts[relative]) family.mirrored++;
      else if (counts[relative] <= tuning.kinRatio * count) family.own += genuine[relative];
    }
    return family;
  }

  private relative(word: string, { atFront, from, to }: Swap): number {
    if (word.length - from.length < tuning.shortestStem || !(atFront ? word.startsWith(from) : word.endsWith(from)))
      return NO_WORD;
    return this.vocabulary.find(atFront ? to + word.slice(from.length) : word.slice(0, word.length - from.length) + to);
  }
}
