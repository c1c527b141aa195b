import { restoreCase } from "../../core/correct/restore-case.js";
import { increment } from "../../core/lexicon/histogram.js";
import { byFrequency, type CountedWord, inCaseOf } from "../../core/words.js";
import { mergeByFrequency, type Rows } from "../../formats/counted-words.js";
import { FORMAT_VERSION, type StoredFinding } from "./run-format.js";

/** How much each row of a lexicon gains or loses. */
export type Moves = Map<string, number>;

const asWritten = (form: string, correction: string): string =>
  form === form.toLowerCase() ? correction : restoreCase(form, correction);

/** Moves the typos' counts to their corrections, in the same case; a direction of -1 moves them back. */
export function addMoves(
  moves: Moves,
  findings: StoredFinding[],
  { direction = 1, splitPhrases = false, formatVersion = FORMAT_VERSION } = {},
): Moves {
  for (const { forms, correction } of findings) {
    for (const [form, count] of forms) {
      // Undoing a correction must follow the rule by which the lexicon was written.
      const corrected = (formatVersion === 1 ? inCaseOf : asWritten)(form, correction);
      increment(moves, form, -direction * count);
      for (const word of splitPhrases ? corrected.split(" ") : [corrected]) increment(moves, word, direction * count);
    }
  }
  return moves;
}

/**
 * The sorted list after the moves. It is read twice: first for the rows that change, which are sorted in memory, and
 * then to merge the rest around them.
 */
export async function* afterMoves(list: () => Rows, moves: Moves): Rows {
  const changed = new Map(moves);
  for await (const rows of moves.size > 0 ? list() : [])
    for (const { word, count } of rows) if (moves.has(word)) increment(changed, word, count);

  async function* changedRows(): Rows {
    const rows: CountedWord[] = [];
    for (const [word, count] of changed) if (count > 0) rows.push({ word, count });
    yield rows.sort(byFrequency);
  }
  async function* unchanged(): Rows {
    for await (const rows of list()) yield rows.filter(({ word }) => !moves.has(word));
  }
  yield* mergeByFrequency([unchanged(), changedRows()]);
}
