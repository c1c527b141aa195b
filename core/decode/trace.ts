import { type Alphabet, isWordCharacter } from "./alphabet.js";
import { type Beam, NONE } from "./beam.js";
import { type Edit, edited, trimmed } from "./edits.js";
import { COPY, type CostedEdit, FIRST_SHORTCUT, type Lattice } from "./search.js";

/** A change of whole words, with the odds that the search gave to all other readings of them together. */
export interface WordEdit extends CostedEdit {
  rivals: number;
}

/** Widens edits until none begins or ends inside a word, as it is written or as it is read. */
function byWords(line: string, edits: CostedEdit[]): CostedEdit[] {
  const groups: { start: number; end: number; edits: CostedEdit[] }[] = [];
  for (const edit of edits) {
    let { start, end } = edit;
    if (isWordCharacter(line[start]) || isWordCharacter(edit.text[0] ?? line[end]))
      while (isWordCharacter(line[start - 1])) start--;
    if (isWordCharacter(line[end - 1]) || isWordCharacter(edit.text.at(-1) ?? line[edit.start - 1]))
      while (isWordCharacter(line[end])) end++;
    // What only adds a mark or a space is given a character to replace.
    if (start === end && start > 0) start--;
    else if (start === end) end++;
    const last = groups.at(-1);
    if (last && start <= last.end) {
      last.end = Math.max(last.end, end);
      last.edits.push(edit);
    } else groups.push({ start, end, edits: [edit] });
  }
  return groups
    .map(({ start, end, edits: parts }) => ({
      start,
      end,
      text: edited(line, parts, start, end),
      cost: parts.reduce((sum, { cost }) => sum + cost, 0),
    }))
    .filter(({ start, end, text }) => text !== line.slice(start, end));
}

/** Reads the best hypothesis back out of a finished search. */
export function trace(beam: Beam, finish: number, { text, shortcuts }: Lattice, alphabet: Alphabet): WordEdit[] {
  const editsBack = (last: number, stop: (hypothesis: number) => boolean): { edits: CostedEdit[]; from: number } => {
    const edits: CostedEdit[] = [];
    let at = last;
    for (; !stop(at); at = beam.parentOf(at)) {
      const step = beam.stepOf(at);
      if (step === COPY) continue;
      const written = step >= 0 ? alphabet.unpack(step) : shortcuts[FIRST_SHORTCUT - step].text;
      const edit = { start: beam.positionOf(beam.parentOf(at)), end: beam.positionOf(at), text: written };
      edits.push({ ...trimmed(text, edit), cost: -Math.log(beam.likelihoodOf(at)) });
    }
    return { edits: edits.reverse(), from: beam.positionOf(at) };
  };
  const finished = Array.from({ length: beam.sizes[finish] }, (_, index) => beam.member(finish, index));
  const best = finished.find((each) => beam.scoreOf(each) === beam.best[finish]) as number;
  const { edits } = editsBack(best, (at) => beam.parentOf(at) === NONE);
  const words = byWords(text, edits).map((edit) => ({ ...edit, rivals: 0 }));
  if (words.length === 0) return words;

  const path = new Set<number>();
  for (let at = best; at !== NONE; at = beam.parentOf(at)) path.add(at);
  const weigh = (rival: number, odds: number): void => {
    const { edits: others, from } = editsBack(rival, (at) => path.has(at));
    const to = beam.positionOf(rival);
    for (const word of words) {
      if (word.end < from || word.start > to) continue;
      const within = ({ start, end }: Edit): boolean => start <= word.end && end >= word.start;
      const theirs = others.filter(within);
      const outside = edits.filter((edit) => within(edit) && (edit.start < from || edit.start >= to));
      const all = [...theirs, ...outside].sort((a, b) => a.start - b.start);
      const [start, end] = [
        Math.min(word.start, all[0]?.start ?? word.start),
        Math.max(word.end, all.at(-1)?.end ?? 0),
      ];
      if (edited(text, all, start, end) !== edited(text, [word], start, end)) word.rivals += odds;
    }
  };
  for (const winner of path)
    for (let rival = beam.rivalOf(winner); rival !== NONE; rival = beam.rivalOf(rival))
      if (beam.oddsOf(rival) > LEAST_ODDS) weigh(rival, beam.oddsOf(rival));
  for (const rival of finished) if (rival !== best) weigh(rival, beam.scoreOf(rival) / beam.best[finish]);
  return words;
}

const LEAST_ODDS = 0.003;
