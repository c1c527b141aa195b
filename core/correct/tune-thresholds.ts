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

const STEPS = [0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95];
const FEWEST_TRIALS = 200;
/** Spoiling a good word harms a text more than leaving a bad one, or changing it into another bad one. */
const COST = { spoiledWord: 3, wrongCorrection: 1.2, flaggedError: 0.9, missedError: 1, falseFlag: 1 };

function trialsOn(corrector: Corrector, lines: string[], isTrusted: (word: string) => boolean): Trial[] {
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
  const meant = wordsOf(truth);
  const written = wordsOf(damaged);
  const tokenAt = new Map(written.map((_, token) => [words.tokenizer.start[token], token]));

  corrector.settings = { thresholds: { flag: STEPS[0], correct: 1 }, realWords: "ignore" };
  return corrector.changesIn(damaged).flatMap(({ start, confidence, certainty, suggestions }) => {
    const token = tokenAt.get(start) as number;
    if (!isTrusted(meant[token])) return [];
    return {
      confidence: confidence ?? 1,
      certainty,
      wasWrong: written[token] !== meant[token],
      isFixed: folded(suggestions[0]) === meant[token],
    };
  });
}

function costOf({ confidence, certainty, wasWrong, isFixed }: Trial, { flag, correct }: Thresholds): number {
  if (confidence < flag) return wasWrong ? COST.missedError : 0;
  if (certainty < correct) return wasWrong ? COST.flaggedError : COST.falseFlag;
  return isFixed ? 0 : wasWrong ? COST.wrongCorrection : COST.spoiledWord;
}

/**
 * Puts artificial errors into lines of the corpus, and finds the two confidences that leave the least harm.
 * The corpus has errors of its own, so only trusted words count as the truth.
 */
export function tuneThresholds(
  corrector: Corrector,
  lines: string[],
  isTrusted: (word: string) => boolean,
): Thresholds {
  const trials = trialsOn(corrector, lines, isTrusted);
  if (trials.length < FEWEST_TRIALS) return DEFAULT_THRESHOLDS;
  const choices = STEPS.flatMap((flag) =>
    STEPS.filter((correct) => correct >= flag).map((correct) => ({ flag, correct })),
  );
  const costs = choices.map((choice) => trials.reduce((sum, trial) => sum + costOf(trial, choice), 0));
  return choices[costs.indexOf(Math.min(...costs))];
}
