import { MOST_EDITS } from "../errors/alignment.js";
import { Spelling } from "../spelling.js";
import { NO_WORD } from "../vocabulary.js";
import { type Feature, within } from "./feature.js";
import type { Suspect } from "./suspect.js";

const spelling = new Spelling();

/** A feature of the edits between the suspect and one known word. It is 0 for any other correction. */
function ofEdits(about: string, of: (suspect: Suspect, word: number) => number): Feature {
  return {
    about,
    of: (suspect) => {
      const { words, distance, type } = suspect;
      if (words.length > 1 || words[0] === NO_WORD || distance > MOST_EDITS) return 0;
      spelling.set(type.word);
      return of(suspect, words[0]);
    },
  };
}

/** What the corpus's other typos say of this one. */
export const EDIT_FEATURES = {
  support: ofEdits("how many other typos have the same edit", ({ model, distance }, word) =>
    Math.min(9, Math.log1p(model.causes.typos.supportOf(word, spelling, distance))),
  ),
  surplus: ofEdits("it is more frequent than that edit makes other typos", ({ model, distance, count }, word) =>
    within(Math.log(count / (model.causes.typos.expectedTypos(word, spelling, distance) + 1)), 0, 5),
  ),
  crowded: ofEdits("many other types lie around its correction", ({ model, type }, word) =>
    within(Math.log(model.causes.typos.difficulty.factor(word, model.vocabulary.find(type.word))), -3, 3),
  ),
} satisfies Record<string, Feature>;
