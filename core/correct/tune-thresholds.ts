import { FormNotes } from "../context/form-notes.js";
import { folded } from "../words.js";
import { seededRandom, WHITELAW_ERROR_RATE, withArtificialErrors } from "./artificial-errors.js";
import { type Corrector, DEFAULT_THRESHOLDS, type Thresholds } from "./corrector.js";

interface Trial {
  confidence: number;
  certainty: number;
  wasWrong: boolean;
  isFixed: boolean;
}

type Choice = Pick<Thresholds, "flag" | "correct">;

const STEPS = [0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9];
const FEWEST_TRIALS = 200;
/** Spoiling a good word harms a text more than leaving a bad one, or changing it into another bad one. */
const COST = { spoiledWord: 2, wrongCorrection: 1, flaggedError: 0.9, missedError: 1, falseFlag: 1 };

/** About how many errors a corpus has for each that a run finds. */
const ERRORS_PER_FINDING = 2;

function trialsOn(
  corrector: Corrector,
  lines: string[],
  isTrusted: (word: string) => boolean,
): { trials: Trial[]; errorShare: number } {
  const random = seededRandom(1);
  const words = new FormNotes((word) => word);
  const wordsOf = (text: Buffer): string[] => {
    words.tokenize(text);
    return Array.from({ length: words.tokenizer.count }, (_, token) => words.of(token));
  };
  // An error can turn a word into something that is passed over; such lines no longer line up.
  const pairs = lines
    .map((line) => [line, withArtificialErrors(line, WHITELAW_ERROR_RATE, random)])
    .filter(([truth, damaged]) => wordsOf(Buffer.from(truth)).length === wordsOf(Buffer.from(damaged)).length);
  const [truth, damaged] = [0, 1].map((side) => Buffer.from(pairs.map((pair) => pair[side]).join("\n\n")));
  const wordsAndPlaces = (text: Buffer): [string[], Map<number, number>] => {
    const all = wordsOf(text);
    return [all, new Map(all.map((_, token) => [words.tokenizer.start[token], token]))];
  };
  const [meant, truthTokenAt] = wordsAndPlaces(truth);
  const [written, tokenAt] = wordsAndPlaces(damaged);

  corrector.settings = { thresholds: { flag: STEPS[0], correct: 1, correctFamiliar: 1 }, realWords: "ignore" };
  const doubted = new Set(corrector.changesIn(truth).map(({ start }) => truthTokenAt.get(start)));
  const trials = corrector.changesIn(damaged).flatMap(({ start, confidence, certainty, suggestions }) => {
    const token = tokenAt.get(start) as number;
    if (!isTrusted(meant[token]) || doubted.has(token)) return [];
    return {
      confidence: confidence ?? 1,
      certainty,
      wasWrong: written[token] !== meant[token],
      isFixed: folded(suggestions[0]) === meant[token],
    };
  });
  return { trials, errorShare: written.filter((word, token) => word !== meant[token]).length / written.length };
}

function costOf({ confidence, certainty, wasWrong, isFixed }: Trial, { flag, correct }: Choice): number {
  if (confidence < flag) return wasWrong ? COST.missedError : 0;
  if (certainty < correct) return wasWrong ? COST.flaggedError : COST.falseFlag;
  return isFixed ? 0 : wasWrong ? COST.wrongCorrection : COST.spoiledWord;
}

/** @param errorWeight how much a trial with an error counts, against one without */
function leastHarmful(choices: Choice[], trials: Trial[], errorWeight: number): Choice {
  const costs = choices.map((choice) =>
    trials.reduce((sum, trial) => sum + costOf(trial, choice) * (trial.wasWrong ? errorWeight : 1), 0),
  );
  return choices[costs.indexOf(Math.min(...costs))];
}

/**
 * Puts artificial errors into lines of the corpus, and finds the confidences that leave the least harm.
 * The corpus has errors of its own, so only trusted words that raise no doubt where they stand count as the truth.
 * @param flaggedShare the share of the corpus's tokens that the run found wrong
 */
export function tuneThresholds(
  corrector: Corrector,
  lines: string[],
  isTrusted: (word: string) => boolean,
  flaggedShare: number,
): Thresholds {
  const { trials, errorShare } = trialsOn(corrector, lines, isTrusted);
  if (trials.length < FEWEST_TRIALS) return DEFAULT_THRESHOLDS;
  const from = (flag: number, least: number): Choice[] =>
    STEPS.filter((step) => step >= least).map((correct) => ({ flag, correct }));
  const { flag, correct } = leastHarmful(
    STEPS.flatMap((step) => from(step, step)),
    trials,
    1,
  );
  const asRareAsInCorpus = Math.min(1, (ERRORS_PER_FINDING * flaggedShare) / errorShare);
  return { flag, correct, correctFamiliar: leastHarmful(from(flag, correct), trials, asRareAsInCorpus).correct };
}
