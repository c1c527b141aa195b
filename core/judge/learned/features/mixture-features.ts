import { totalWeight } from "../verdict.js";
import { type Feature, within } from "./feature.js";
import type { Suspect } from "./suspect.js";

function shareOf({ verdict, genuineWeight }: Suspect, cause: string): number {
  return genuineWeight > 0 ? totalWeight(verdict.genuine.filter((each) => each.cause === cause)) / genuineWeight : 0;
}

/** What the mixture of causes found. */
export const MIXTURE_FEATURES = {
  odds: {
    about: "the weight of the errors above, against the words",
    of: ({ errorWeight, genuineWeight }) => within(Math.log(errorWeight / genuineWeight), -8, 8),
  },
  errorWeight: {
    about: "how well the errors explain it at all",
    of: ({ errorWeight }) => within(Math.log(errorWeight), -20, 0),
  },
  prior: { about: "how likely this word was to get this error", of: ({ best }) => within(Math.log(best.rate), -16, 0) },
  lead: {
    about: "the correction's lead over the others",
    of: ({ best, errorWeight }) => within(Math.log(best.weight / Math.max(0, errorWeight - best.weight)), -2, 7),
  },
  onlyAlternates: {
    about: "only a like pair of good words speaks for it",
    of: (suspect) => shareOf(suspect, "alternations"),
  },
  nearVariant: {
    about: "only a loose hyphen or accent speaks for it",
    of: (suspect) => shareOf(suspect, "variations"),
  },
} satisfies Record<string, Feature>;
