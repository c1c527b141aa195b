import { lengthOf } from "../words.js";
import { align, UNMATCHED } from "./align.js";
import { ratio } from "./scores.js";

export interface ErrorRates {
  before: number | null;
  after: number | null;
  removed: number | null;
}

export interface TextEvaluation {
  tokens: number;
  words: ErrorRates;
  characters: ErrorRates;
  /** Whitelaw et al. 2009, 4.3: total, correction and flagging error rates. */
  ter: number | null;
  cer: number | null;
  fer: number | null;
}

const WORD = /[\p{L}\p{M}\p{N}]+/gu;

const wordsOf = (line: string): string[] => line.toLowerCase().match(WORD) ?? [];

/** The numbers of the words that lie in flagged stretches, given as [column from 1, length]. */
function flaggedWords(line: string, flags: [number, number][]): Set<number> {
  if (flags.length === 0) return new Set();
  const columns = Array.from(line.matchAll(WORD), ({ index }) => lengthOf(line.slice(0, index)) + 1);
  return new Set(
    columns.flatMap((column, word) =>
      flags.some(([from, length]) => column >= from && column < from + length) ? [word] : [],
    ),
  );
}

/** Compares a text with its ground truth before and after clean-up, line by line. */
export class TextEvaluator {
  private readonly words = { size: 0, before: 0, after: 0 };
  private readonly characters = { size: 0, before: 0, after: 0 };
  private readonly faults = { miscorrected: 0, onlyFlagged: 0, missed: 0, spoiled: 0, falselyFlagged: 0 };

  add(truthLine: string, originalLine: string, cleanedLine: string, flags: [number, number][] = []): void {
    const { words, characters, faults } = this;
    const letters = [...truthLine];
    characters.size += letters.length;
    characters.before += truthLine === originalLine ? 0 : align(letters, [...originalLine]).distance;
    characters.after += truthLine === cleanedLine ? 0 : align(letters, [...cleanedLine]).distance;

    const [truth, original, cleaned] = [truthLine, originalLine, cleanedLine].map(wordsOf);
    const before = align(truth, original);
    const after = align(truth, cleaned);
    words.size += truth.length;
    words.before += before.distance;
    words.after += after.distance;
    const flagged = flaggedWords(originalLine, flags);
    truth.forEach((meant, i) => {
      const written = original[before.places[i]];
      const result = cleaned[after.places[i]];
      const isFlagged = before.places[i] !== UNMATCHED && flagged.has(before.places[i]);
      if (written === meant) {
        if (result !== meant) faults.spoiled++;
        else if (isFlagged) faults.falselyFlagged++;
      } else if (result !== meant) faults[result !== written ? "miscorrected" : isFlagged ? "onlyFlagged" : "missed"]++;
    });
  }

  result(): TextEvaluation {
    const rates = ({ size, before, after }: TextEvaluator["words"]): ErrorRates => ({
      before: ratio(before, size),
      after: ratio(after, size),
      removed: ratio(before - after, before),
    });
    const { miscorrected, onlyFlagged, missed, spoiled, falselyFlagged } = this.faults;
    const tokens = this.words.size;
    const correctionFaults = miscorrected + onlyFlagged + missed + spoiled;
    return {
      tokens,
      words: rates(this.words),
      characters: rates(this.characters),
      ter: ratio(correctionFaults + falselyFlagged, tokens),
      cer: ratio(correctionFaults, tokens),
      fer: ratio(missed + falselyFlagged, tokens),
    };
  }
}
