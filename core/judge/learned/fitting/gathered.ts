import { Candidates } from "../cause.js";
import { EditCatalogue, NO_EDIT } from "../errors/edit-catalogue.js";
import type { FittedModel } from "../fitted-model.js";

/** The candidates of some of the vocabulary's words, as data that another task can take up. */
export interface Gathered {
  words: Int32Array;
  /** Where each word's candidates start, and where the last one's end. */
  starts: Int32Array;
  fields: Int32Array;
  /** The rows of the catalogue by which the fields number their edits. */
  edits: Int32Array;
  /** For each word: the count of the most frequent word one edit away, and the probability of its letters. */
  nearestCounts: Float32Array;
  probabilities: Float64Array;
}

/** Appends the candidates between two places of `fields`. */
function copyCandidates(fields: Int32Array, from: number, to: number, target: Candidates): void {
  const shift = target.length - from;
  const items = target.reserve(target.length + to - from);
  for (let at = from; at < to; at++) items[at + shift] = fields[at];
  for (let start = from; start < to; start = fields[start + Candidates.NEXT])
    items[start + shift + Candidates.NEXT] += shift;
  target.length += to - from;
}

/** Moves the edits of the candidates from one catalogue to another, and gives the fields their new numbers. */
export function renumberEdits(model: FittedModel, fields: Int32Array, rows: Int32Array, target: EditCatalogue): void {
  const firstEdits = model.mixture.components.map(({ cause }) => cause.firstEditField ?? fields.length);
  const numbers = new Int32Array(EditCatalogue.sizeOf(rows)).fill(NO_EDIT);
  for (let start = 0; start < fields.length; start = fields[start + Candidates.NEXT]) {
    for (let at = start + Candidates.HEAD + firstEdits[fields[start]]; at < fields[start + Candidates.NEXT]; at++) {
      const edit = fields[at];
      if (edit === NO_EDIT) continue;
      if (numbers[edit] === NO_EDIT) numbers[edit] = target.addRow(rows, edit);
      fields[at] = numbers[edit];
    }
  }
}

/**
 * Appends the parts' candidates in the order of the words' numbers, so that a round reads them from first to last.
 * Returns where each word's start.
 */
export function joinGathered(model: FittedModel, parts: Gathered[], joined: Candidates): Int32Array {
  const { size } = model.vocabulary;
  const [partOf, placeOf] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  for (const [part, { words, fields, edits }] of parts.entries()) {
    renumberEdits(model, fields, edits, model.causes.typos.near.catalogue);
    words.forEach((word, place) => {
      partOf[word] = part;
      placeOf[word] = place;
    });
  }

  // Room that is not written to costs nothing, and the later gatherings then need no copy.
  if (joined.length === 0) joined.reserve(2 * parts.reduce((sum, { fields }) => sum + fields.length, 0));
  const starts = new Int32Array(size + 1).fill(joined.length);
  for (let word = 0; word < size; word++) {
    const part = partOf[word] < 0 ? undefined : parts[partOf[word]];
    if (part) copyCandidates(part.fields, part.starts[placeOf[word]], part.starts[placeOf[word] + 1], joined);
    starts[word + 1] = joined.length;
  }
  return starts;
}
