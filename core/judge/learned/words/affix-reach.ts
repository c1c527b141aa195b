import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

const tuning = TUNING.affixes;

/**
 * Tells grammar from slips where counts cannot: a slip happens anywhere in a word, and grammar at one place. Most common
 * Arabic words are also seen with و in front, and hardly any with it at a given place inside.
 */
export class AffixReach {
  readonly middleCount: number;
  private readonly words: string[] = [];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly atFront: boolean,
  ) {
    let last = 0;
    for (; last < vocabulary.size && this.words.length < tuning.commonest; last++)
      if (vocabulary.lengthOf(last) >= tuning.shortestStem) this.words.push(vocabulary.wordAt(last));
    this.middleCount = vocabulary.counts[last >> 1] ?? 1;
  }

  /** The share of the commonest words that are seen with the affix, less what slips would make of it. */
  of(affix: string): number {
    const asWord = this.vocabulary.find(affix);
    // A short common word is run on to others just as widely.
    if (affix.length > 1 && asWord !== NO_WORD && asWord < TUNING.functionWords) return 0;
    const atEdge = this.shareSeen((word) => (this.atFront ? affix + word : word + affix));
    if (atEdge <= tuning.strayShare) return 0;
    const inside = this.shareSeen((word) => word.slice(0, word.length >> 1) + affix + word.slice(word.length >> 1));
    return Math.max(0, atEdge - tuning.strayShare - tuning.innerFactor * inside);
  }

  private shareSeen(changed: (word: string) => string): number {
    const { vocabulary, words } = this;
    let seen = 0;
    for (const word of words) {
      const found = vocabulary.find(changed(word));
      if (found !== NO_WORD) seen += vocabulary.state.represents[found];
    }
    return Math.min(1, seen / (words.length + 1));
  }
}
