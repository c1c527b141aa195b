import type { AffixRule } from "../model.js";
import { joinFirstHashes, joinSecondHashes, Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

export interface Family {
  /** Relatives that the correction's own relatives cannot account for: writhed, for writhing. */
  own: number;
  /** Relatives that only mirror a far more frequent relative of the correction: definately, for definate. */
  mirrored: number;
}

/** An affix rule, by the hashes of the affix that it takes off and of the one that it puts on. */
interface Swap {
  atFront: boolean;
  fromLength: number;
  fromHash: number;
  toLength: number;
  toFirst: number;
  toSecond: number;
}

function swapOf(atFront: boolean, from: string, to: string): Swap {
  const [taken, put] = [new Spelling().set(from), new Spelling().set(to)];
  return {
    atFront,
    fromLength: taken.length,
    fromHash: taken.firstHash(0, taken.length),
    toLength: put.length,
    toFirst: put.firstHash(0, put.length),
    toSecond: put.secondHash(0, put.length),
  };
}

const tuning = TUNING.family;

/** Finds a word's relatives by the commonest affix rules, read both ways. */
export class Families {
  private readonly swaps: Swap[];
  private readonly word = new Spelling();
  private readonly correction = new Spelling();

  constructor(
    private readonly vocabulary: Vocabulary,
    suffixes: AffixRule[],
    prefixes: AffixRule[],
  ) {
    const bothWays = (rules: AffixRule[], atFront: boolean, most: number): Swap[] => {
      const swaps = new Map<string, Swap>();
      for (const { from, to } of rules.filter(({ productivity }) => productivity >= tuning.leastProductivity)) {
        if (swaps.size >= 2 * most) break;
        swaps.set(`${from}\t${to}`, swapOf(atFront, from, to)).set(`${to}\t${from}`, swapOf(atFront, to, from));
      }
      return [...swaps.values()];
    };
    this.swaps = [...bothWays(suffixes, false, tuning.suffixRules), ...bothWays(prefixes, true, tuning.prefixRules)];
  }

  of(word: string, count: number, correction: string): Family {
    const { counts, genuine } = this.vocabulary;
    const family = { own: 0, mirrored: 0 };
    this.word.set(word);
    const corrected = this.vocabulary.findPart(this.correction.set(correction), 0, this.correction.length);
    for (const swap of this.swaps) {
      const relative = this.relative(this.word, swap);
      if (relative === NO_WORD || relative === corrected) continue;
      const mirror = this.relative(this.correction, swap);
      if (mirror !== NO_WORD && counts[mirror] >= tuning.mirrorRatio * counts[relative]) family.mirrored++;
      else if (counts[relative] <= tuning.kinRatio * count) family.own += genuine[relative];
    }
    return family;
  }

  private relative(spelling: Spelling, { atFront, fromLength, fromHash, toLength, toFirst, toSecond }: Swap): number {
    const { length } = spelling;
    const stem = length - fromLength;
    if (stem < tuning.shortestStem) return NO_WORD;
    if (fromHash !== (atFront ? spelling.firstHash(0, fromLength) : spelling.firstHash(stem, length))) return NO_WORD;
    return atFront
      ? this.vocabulary.findHashed(
          joinFirstHashes(toFirst, spelling.firstHash(fromLength, length), stem),
          joinSecondHashes(toSecond, spelling.secondHash(fromLength, length), stem),
        )
      : this.vocabulary.findHashed(
          joinFirstHashes(spelling.firstHash(0, stem), toFirst, toLength),
          joinSecondHashes(spelling.secondHash(0, stem), toSecond, toLength),
        );
  }
}
