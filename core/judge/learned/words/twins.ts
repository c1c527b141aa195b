import { IntList } from "../../../collections/int-list.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { type Edit, tallyStretches } from "../errors/edit-catalogue.js";
import { Field, NearWords } from "../errors/near-words.js";
import { tierOf } from "../errors/neighbourhood.js";
import { NO_SOUNDS } from "../errors/sound-keys.js";
import { Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";

/** A frequent word and a rarer one, an edit apart. */
export interface Twins {
  word: number;
  twin: number;
  edit: Edit;
  /** How many pairs of the list it stands for. */
  represents: number;
}

const tuning = TUNING.twins;

/** How many words are frequent enough to have their twins sought. */
export const wordsWithTwins = (vocabulary: Vocabulary): number =>
  Math.min(tuning.mostWords, vocabulary.countingAtLeast(tuning.leastCount));

/** For each stretch of characters, how many of the commonest words hold it, of those that are long enough. */
export function holdersAmong(vocabulary: Vocabulary, words: number, shortest: number): KeyTally {
  const { codes, starts } = vocabulary.packed;
  const holders = new KeyTally();
  for (let word = words - 1; word >= 0; word--)
    if (vocabulary.lengthOf(word) >= shortest) tallyStretches(codes, starts[word], starts[word + 1], holders, 1);
  return holders;
}

export function findTwins(vocabulary: Vocabulary): Twins[] {
  const { counts, represents } = vocabulary.state;
  const frequent = wordsWithTwins(vocabulary);
  // An index of these words alone fits the cache.
  const near = new NearWords(vocabulary, { tiers: { 1: tierOf(vocabulary, 1, frequent) }, sounds: NO_SOUNDS });
  const { neighbourhood } = near;
  const spelling = new Spelling();
  const pair = new IntList();
  const twins: Twins[] = [];
  for (const twin of vocabulary.state.alphabetical) {
    const step = counts[twin] < tuning.leastTwinCount ? tuning.rareStep : 1;
    if (vocabulary.lengthOf(twin) < tuning.shortest || twin % step !== 0) continue;
    vocabulary.spell(twin, spelling);
    neighbourhood.search(spelling, Math.max(counts[twin], counts[frequent] ?? 0) / 2, 1);
    for (let i = 0; i < neighbourhood.words.length; i++) {
      const word = neighbourhood.words.items[i];
      if (word > twin || vocabulary.lengthOf(word) < tuning.shortest) continue;
      pair.length = 0;
      near.writePair(word, spelling, 1, pair);
      twins.push({ word, twin, edit: near.catalogue.at(pair.items[Field.edits]), represents: represents[twin] * step });
    }
  }
  return twins.sort((a, b) => a.twin - b.twin || a.word - b.word);
}
