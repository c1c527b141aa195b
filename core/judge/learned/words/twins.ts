import { IntList } from "../../../collections/int-list.js";
import type { Edit } from "../errors/edit-catalogue.js";
import { Field, type NearWords } from "../errors/near-words.js";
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

export function findTwins(vocabulary: Vocabulary, near: NearWords): Twins[] {
  const { counts, represents } = vocabulary.state;
  const { neighbourhood } = near;
  const frequent = wordsWithTwins(vocabulary);
  const spelling = new Spelling();
  const pair = new IntList();
  const twins: Twins[] = [];
  for (const twin of vocabulary.alphabetical()) {
    const step = counts[twin] < tuning.leastTwinCount ? tuning.rareStep : 1;
    if (vocabulary.lengthOf(twin) < tuning.shortest || twin % step !== 0) continue;
    vocabulary.spell(twin, spelling);
    neighbourhood.search(spelling, Math.max(counts[twin], counts[frequent] ?? 0) / 2, 1);
    for (let i = 0; i < neighbourhood.words.length; i++) {
      const word = neighbourhood.words.items[i];
      if (word >= frequent || word > twin || vocabulary.lengthOf(word) < tuning.shortest) continue;
      pair.length = 0;
      near.writePair(word, spelling, 1, pair);
      twins.push({ word, twin, edit: near.catalogue.at(pair.items[Field.edits]), represents: represents[twin] * step });
    }
  }
  return twins.sort((a, b) => a.twin - b.twin || a.word - b.word);
}
