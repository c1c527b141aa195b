import type { Fitting } from "../../core/judge/fitting.js";
import { learnedFitting } from "../../core/judge/learned/fitting/fit.js";
import type { LearnedSettings } from "../../core/judge/learned/model.js";
import { ruleFitting } from "../../core/judge/rules/fit-rules.js";
import type { Census } from "../../core/lexicon/census.js";
import type { CleanOptions } from "../options.js";
import type { StoredModel } from "./model.js";

export function learnedSettings({
  maxDistance,
  minConfidence,
  normaliseVariants = false,
}: CleanOptions): LearnedSettings {
  return { maxDistance: maxDistance ?? 3, minConfidence, normaliseVariants };
}

export function fittingFor(options: CleanOptions, census: Census): Fitting<StoredModel["fitted"]> {
  const { method, maxDistance } = options;
  if (method === "learned") return learnedFitting(census, learnedSettings(options));
  return ruleFitting(census, { ...options, method, maxDistance: maxDistance ?? 1 });
}
