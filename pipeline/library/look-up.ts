import { distanceBetween } from "../../core/anagram/edit-distance.js";
import { InputError, quoted } from "../../core/input-error.js";
import type { Judge } from "../../core/judge/judge.js";
import { LIMITS } from "../../core/limits.js";
import type { ReviewedRun } from "../review/reviewed-run.js";
import type { Decision } from "../run/decisions.js";
import type { StoredFinding } from "../run/run-format.js";
import { wordIn } from "../run/usage.js";

/** An error as programs are given it. */
export type WordError = Omit<StoredFinding, "forms">;

export interface LookedUp {
  word: string;
  /** In the input, in any case; 0 for a word that it lacks. */
  count: number;
  /** For a word that the input lacks, a suggestion, which is never safe. */
  error: WordError | null;
  /** The review's decision on it, if there is one. */
  verdict?: Decision["verdict"];
}

export function asWordError({ forms: _, ...error }: StoredFinding): WordError {
  return error;
}

/** What the run's files say of a word. It needs no model. */
export async function lookUpListed(run: ReviewedRun, given: string): Promise<LookedUp> {
  const word = await wordIn(run.stored, given);
  if (word === "" || word.length > LIMITS.wordLength)
    throw new InputError(`${quoted(given)} is not a word. Name one word to look up.`);
  const { count } = await run.stored.type(word);
  const [finding, verdict] = [run.findingOf(word), run.verdictOn(word)];
  return { word: given, count, error: finding ? asWordError(finding) : null, ...(verdict && { verdict }) };
}

/** Judges a word that the input lacks as if it had been seen once. */
export async function suggestionFor(run: ReviewedRun, judge: Judge, given: string): Promise<WordError | null> {
  const type = await run.stored.type(await wordIn(run.stored, given));
  const found = run.verdictOn(type.word) === "reject" ? undefined : judge.judge({ ...type, count: 1 });
  if (!found) return null;
  // The nearest word may be an error itself.
  const { correction, correctionCount } = run.findingOf(found.correction) ?? found;
  const confidence = run.stored.manifest.options.method === "learned" ? found.confidence : null;
  const distance = distanceBetween(type.word, correction);
  const alternatives = found.alternatives.filter((other) => other !== correction && !run.findingOf(other));
  const unseen = { typoCount: 0, safe: false, examples: [] };
  return { ...found, correction, correctionCount, confidence, distance, alternatives, ...unseen };
}
