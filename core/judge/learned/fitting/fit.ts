import type { Census } from "../../../lexicon/census.js";
import type { Fitting } from "../../fitting.js";
import type { LearnedModel, LearnedSettings } from "../model.js";
import { basisOf } from "./basis.js";
import { Fitter } from "./fitter.js";
import { letterPart, withLetters } from "./last-letters.js";
import { LETTER_PARTS, PREPARATION_NAMES } from "./part-names.js";
import { type Prepared, prepared } from "./preparations.js";
import { Selection } from "./selection.js";

const WHOLE = { index: 0, of: 1 };

/** Takes all the steps of a fit in one go. A large job runs the same steps as tasks. */
export function learnedFitting(census: Census, settings: LearnedSettings): Fitting<LearnedModel> {
  const selection = new Selection(census);
  return {
    selects: (type) => selection.selects(type),
    fit: (material) => {
      const basis = basisOf(selection, settings, material);
      const parts = PREPARATION_NAMES.map((name) => prepared(name, basis, material.bigrams));
      const all: Prepared = Object.assign({}, ...parts);
      const fitter = new Fitter(basis, all);
      fitter.seed([fitter.gatherNear(WHOLE)]);
      const { model, ...notes } = fitter.finish([fitter.gatherFar(WHOLE)]);
      const letters = LETTER_PARTS.map((name) => letterPart(name, all.letters, model.vocabulary.genuine));
      return { model: withLetters(model, letters), ...notes };
    },
  };
}
