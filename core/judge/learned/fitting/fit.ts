import type { Census } from "../../../lexicon/census.js";
import type { Fitting } from "../../fitting.js";
import type { LearnedModel, LearnedSettings } from "../model.js";
import { basisOf } from "./basis.js";
import { Fitter } from "./fitter.js";
import { PREPARATION_NAMES } from "./preparation-names.js";
import { prepared } from "./preparations.js";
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
      const fitter = new Fitter(basis, Object.assign({}, ...parts));
      fitter.seed([fitter.gatherNear(WHOLE)]);
      return fitter.finish([fitter.gatherFar(WHOLE)]);
    },
  };
}
