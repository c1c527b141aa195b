/** What is worked out before the first round. None needs another's result. The slowest come first. */
export const PREPARATION_NAMES = [
  "contexts",
  "twins",
  "letters",
  "suffixes",
  "prefixes",
  "errors",
  "farTiers",
  "nearTiers",
] as const;

export type PreparationName = (typeof PREPARATION_NAMES)[number];

/** The letters are counted once more after the last round, for two parts of the model that can be made side by side. */
export const LETTER_PARTS = ["probabilities", "letters"] as const;
