import type { Fitting } from "../../core/judge/fitting.js";
import { learnedFitting } from "../../core/judge/learned/fit.js";
import { ruleFitting } from "../../core/judge/rules/fit-rules.js";
import type { Census } from "../../core/lexicon/census.js";
import type { CleanOptions } from "../options.js";
import type { StoredModel } from "./model.js";

export function fittingFor(options: CleanOptions, census: Census): Fitting<StoredModel["fitted"]> {
  const { method, maxDistance, minConfidence, normaliseVariants = false } = options;
  if (method === "learned")
    return learnedFitting(census, { maxDistance: maxDistance ?? 3, minConfidence, normaliseVariants });
  return ruleFitting(census, { ...options, method, maxDistance: maxDistance ?? 1 });
}
