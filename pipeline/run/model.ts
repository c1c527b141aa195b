import type { Fitting } from "../../core/judge/fitting.js";
import type { Judge } from "../../core/judge/judge.js";
import { learnedFitting } from "../../core/judge/learned/fit.js";
import { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import type { LearnedModel } from "../../core/judge/learned/model.js";
import { ruleFitting } from "../../core/judge/rules/fit-rules.js";
import { RuleJudge, type RuleModel } from "../../core/judge/rules/rule-judge.js";
import { type KnownEntry, UserWordsJudge } from "../../core/judge/user-words.js";
import type { Census } from "../../core/lexicon/census.js";
import type { CleanOptions } from "../options.js";

/** What the profile stage learns, and all that judging a word needs besides the word itself. */
export interface StoredModel {
  fitted: RuleModel | LearnedModel;
  known: KnownEntry[];
}

export function fittingFor(options: CleanOptions, census: Census): Fitting<StoredModel["fitted"]> {
  const { method, maxDistance, minConfidence } = options;
  if (method === "learned") return learnedFitting(census, { maxDistance: maxDistance ?? 3, minConfidence });
  return ruleFitting(census, { ...options, method, maxDistance: maxDistance ?? 1 });
}

export function judgeFor({ fitted, known }: StoredModel): Judge {
  return new UserWordsJudge(fitted.method === "learned" ? new LearnedJudge(fitted) : new RuleJudge(fitted), known);
}
