import { increment } from "../../../lexicon/histogram.js";
import { printAlike } from "../../error-kind.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

const tuning = TUNING.variations.consistent;

/** A word that has a letter twice, and what stands before, between and after the two. */
type Holder = [word: number, parts: string[]];

/** A slip strikes one place in a word, and a convention every place. */
export class ConsistentLetters {
  private readonly holders = new Map<string, Holder[]>();
  private readonly commonLetters = new Set<number>();

  constructor(private readonly vocabulary: Vocabulary) {
    const { codes, starts } = vocabulary.packed;
    const letters = codes.subarray(0, starts[Math.min(vocabulary.size, TUNING.retrieval.keys.alphabetWords)]);
    const uses = new Map<number, number>();
    for (const code of letters) increment(uses, code);
    for (const [code, times] of uses)
      if (times / letters.length >= tuning.leastLetterShare) this.commonLetters.add(code);
  }

  /**
   * Of the common words that have a letter twice, the share that are seen with it replaced twice more often than once;
   * 0 if that is not the rule.
   */
  shareOf(from: string, to: string): number {
    const { vocabulary } = this;
    // A keyboard, an encoding or a scanner is consistent too: it lacks a letter, or cannot tell two shapes apart.
    if (printAlike(from, to) || !this.commonLetters.has(to.codePointAt(0) as number) || from > "\x7f" !== to > "\x7f")
      return 0;
    const countOf = (spelling: string, usual: number): number => {
      const found = vocabulary.find(spelling);
      return found === NO_WORD || found < usual ? 0 : vocabulary.counts[found];
    };
    const holders = this.holdersOf(from);
    let [throughout, once] = [0, 0];
    for (const [word, [head, middle, tail]] of holders) {
      const both = countOf(head + to + middle + to + tail, word);
      const either = Math.max(
        countOf(head + to + middle + from + tail, word),
        countOf(head + from + middle + to + tail, word),
      );
      if (both > either) throughout++;
      else if (either > 0) once++;
    }
    const least = Math.max(tuning.leastWords, tuning.leastShare * holders.length, tuning.leastRatio * once);
    return throughout >= least ? throughout / holders.length : 0;
  }

  private holdersOf(letter: string): Holder[] {
    const { vocabulary } = this;
    let holders = this.holders.get(letter);
    if (holders) return holders;
    holders = [];
    for (let word = 0; word < Math.min(vocabulary.size, tuning.words); word++) {
      const text = vocabulary.wordAt(word);
      if (vocabulary.lengthOf(word) < tuning.shortest || text.indexOf(letter) === text.lastIndexOf(letter)) continue;
      const parts = text.split(letter);
      // A letter that is doubled, even around another, belongs to the root.
      if (parts.length === 3 && parts[1].length >= 2) holders.push([word, parts]);
    }
    this.holders.set(letter, holders);
    return holders;
  }
}
