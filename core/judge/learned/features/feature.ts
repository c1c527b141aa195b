import type { Suspect } from "./suspect.js";

/** One piece of evidence on a suspect. Its value, times its weight in tuning.ts, is added to the log odds. */
export interface Feature {
  /** What it looks at, for `explain`. */
  about: string;
  of(suspect: Suspect): number;
}

export const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** A feature that is 1 or 0. */
export const whether = (about: string, test: (suspect: Suspect) => boolean): Feature => ({
  about,
  of: (suspect) => Number(test(suspect)),
});
