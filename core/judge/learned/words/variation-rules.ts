import { increment } from "../../../lexicon/histogram.js";
import { compareWords } from "../../../words.js";
import { differenceOf, withoutDiacritics } from "../../difference.js";
import { type Pattern, patternOf } from "../../judge.js";
import { EDGE, EditKind } from "../errors/alignment.js";
import {
  type Edit,
  editKey,
  hasLeft,
  hasRight,
  kindOf,
  LEVELS,
  reversed,
  stretchKey,
  textOf,
} from "../errors/edit-catalogue.js";
import type { VariationRules } from "../model.js";
import { HYPHEN, isApostrophe } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { ConsistentLetters } from "./consistent-letters.js";
import { findLooseMarks, findOptionalMarks } from "./optional-marks.js";
import { holdersAmong, type Twins } from "./twins.js";

const tuning = TUNING.variations;

/** The twins that one edit makes, at one level of context. */
interface Group {
  edit: Edit;
  level: number;
  /** Those of comparable count. */
  close: Twins[];
  /** How many there are of any count, of words so frequent that their rare typos show too, and how many of them are close. */
  telling: number;
  tellingClose: number;
}

/** Lost accents and apostrophes are errors however common they are, and hyphens are always a matter of taste. */
function hasOwnRule({ from, to }: Edit): boolean {
  const codes = [from[0], from[1], to[0], to[1]];
  if (codes.some((code) => isApostrophe(code) || code === HYPHEN)) return true;
  return codes.some((code) => code > 0x7f) && withoutDiacritics(textOf(from)) === withoutDiacritics(textOf(to));
}

function groupsOf(vocabulary: Vocabulary, twins: Twins[]): Map<number, Group> {
  const { counts } = vocabulary;
  const groups = new Map<number, Group>();
  for (const pair of twins) {
    const { word, twin, edit } = pair;
    if (counts[word] < tuning.leastCount || vocabulary.lengthOf(twin) < tuning.shortest || hasOwnRule(edit)) continue;
    const isClose =
      counts[twin] >= TUNING.twins.leastTwinCount && counts[twin] * TUNING.comparableRatio >= counts[word];
    const telling = counts[word] >= tuning.tellingCount ? pair.represents : 0;
    for (let level = 0; level < LEVELS; level++) {
      const key = editKey(edit, level);
      const group = groups.get(key) ?? { edit, level, close: [], telling: 0, tellingClose: 0 };
      groups.set(key, group);
      group.telling += telling;
      if (isClose) group.close.push(pair);
      if (isClose) group.tellingClose += telling;
    }
  }
  return groups;
}

/** An affix keeps its distance from one edge of the word, and a pair of different words brings its whole family. */
function isSpreadOverWords(examples: [string, string][]): boolean {
  const [fromStart, fromEnd] = [new Map<number, number>(), new Map<number, number>()];
  const stems = new Set<string>();
  for (const [word, twin] of examples) {
    const { before, after } = differenceOf(word, twin);
    increment(fromStart, before.length);
    increment(fromEnd, after.length);
    if (word.length >= tuning.longWord) stems.add(before.slice(-3));
  }
  const atOnePlace = Math.max(...fromStart.values(), ...fromEnd.values());
  return stems.size >= tuning.leastStems && atOnePlace <= tuning.mostAtOnePlace * examples.length;
}

function mayBeInflection(examples: [string, string][]): boolean {
  const goesOn = ([word, twin]: [string, string]): boolean =>
    differenceOf(word, twin).after.split(/['’-]/)[0].length >= tuning.farFromEnd;
  return examples.filter(goesOn).length < tuning.leastFarShare * examples.length;
}

/** Whether the twins keep one ratio to their words, as a second spelling does and words that are near by chance do not. */
function keepsRatio({ counts }: Vocabulary, close: Twins[]): boolean {
  const ratios = close.map(({ word, twin }) => Math.log(counts[word] / counts[twin])).sort((a, b) => a - b);
  return ratios[(3 * ratios.length) >> 2] - ratios[ratios.length >> 2] <= Math.log(tuning.mostSpread);
}

/**
 * An edit is a variation where it makes twins of comparable count, in one direction and in many words, and few rare ones
 * (-ize and -ise), or where its writers apply it at every place in a word (kontakt for contact).
 */
export function findVariationRules(vocabulary: Vocabulary, twins: Twins[]): VariationRules {
  const groups = groupsOf(vocabulary, twins);
  const common = Math.min(TUNING.twins.mostWords, vocabulary.countingAtLeast(tuning.leastCount));
  const holders = holdersAmong(vocabulary, common, tuning.shortest);
  const consistent = new ConsistentLetters(vocabulary);
  const edits = new Map<number, number>();
  const patterns: Pattern[] = [];
  const unlisted: number[] = [];
  const attested = [...groups].filter(([, { close }]) => close.length >= tuning.leastStems);
  for (const [key, { edit, level, close, telling, tellingClose }] of attested.sort((a, b) => a[1].level - b[1].level)) {
    if (level > 0 && [0, level & 1, level & 2].some((wider) => edits.has(editKey(edit, wider)))) continue;
    const examples = close.map(({ word, twin }): [string, string] => [
      vocabulary.wordAt(word),
      vocabulary.wordAt(twin),
    ]);
    const share = (close.length - 1) / (holders.get(stretchKey(edit, level)) + 2);
    const opposite = groups.get(editKey(reversed(edit), level))?.close.length ?? 0;
    const isRegular =
      share >= tuning.leastShare &&
      tellingClose >= tuning.leastSteadiness * (telling + 1) &&
      close.length >= tuning.oneWay * opposite &&
      keepsRatio(vocabulary, close) &&
      isSpreadOverWords(examples);
    // Where the twins are mostly as frequent as their words, the letter sets different words apart.
    const isOneLetter =
      level === 0 &&
      kindOf(edit) === EditKind.substitution &&
      tellingClose < tuning.consistent.mostSteadiness * telling;
    const accepted = isRegular ? share : isOneLetter ? consistent.shareOf(textOf(edit.from), textOf(edit.to)) : 0;
    if (accepted === 0) continue;
    edits.set(key, accepted);
    if (isRegular && mayBeInflection(examples)) {
      unlisted.push(key);
      continue;
    }
    const shown = (middle: number[]): string =>
      textOf([hasLeft(level) ? edit.left : EDGE, ...middle, hasRight(level) ? edit.right : EDGE]);
    patterns.push(patternOf(shown(edit.from), shown(edit.to), examples));
  }
  const marks = findOptionalMarks(vocabulary);
  return {
    ...marks,
    looseMarks: findLooseMarks(vocabulary),
    edits: [...edits],
    unlisted,
    variants: new Uint8Array(vocabulary.size),
    patterns: [...patterns, ...marks.patterns].sort(
      (a, b) => b.types - a.types || compareWords(a.from + a.to, b.from + b.to),
    ),
  };
}
