import { KeyTally } from "../../../collections/key-tally.js";
import { increment } from "../../../lexicon/histogram.js";
import { compareWords } from "../../../words.js";
import { withoutDiacritics } from "../../difference.js";
import type { Pattern } from "../../judge.js";
import { Alignment, EDGE, EditKind } from "../errors/alignment.js";
import {
  type Edit,
  eachStretch,
  editKey,
  hasLeft,
  hasRight,
  kindOf,
  LEVELS,
  stretchKey,
  textOf,
} from "../errors/edit-catalogue.js";
import type { Typos } from "../errors/typos.js";
import { HYPHEN, isApostrophe, Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

export interface VariationRules {
  /** For each accepted edit, by its key at some level: the share of words that have the variant. */
  edits: [key: number, share: number][];
  /** Accents that writers may add at will, such as Dutch stress marks, and those that they may also leave off. */
  optionalMarks: string;
  droppableMarks: string;
  patterns: Pattern[];
}

const SHORTEST_WORD = 6;
const LEAST_COUNT = 10;
const MOST_WORDS = 40_000;
const LEAST_PAIRS = 6;
const LEAST_TWIN_COUNT = 3;
/** Rarer twins are only counted, for which a sample will do. */
const RARE_TWIN_STEP = 2;
const TELLING_COUNT = 40;
const LONG_WORD = 8;
const STEADY = 0.6;
const MOST_EXAMPLES = 3;
const OPTIONAL_MARK_SHARE = 0.25;
const DROPPABLE_MARK_SHARE = 0.7;

export const marksOf = (word: string): string[] => word.normalize("NFD").match(/\p{M}/gu) ?? [];

/** Lost accents and apostrophes are errors however common they are, and hyphens are always a matter of taste. */
function hasOwnRule({ from, to }: Edit): boolean {
  const signs = [...from, ...to].some((code) => isApostrophe(code) || code === HYPHEN);
  return signs || withoutDiacritics(textOf(from)) === withoutDiacritics(textOf(to));
}

function addExample(
  patterns: Map<number, Pattern>,
  key: number,
  from: string,
  to: string,
  example: [string, string],
): void {
  const pattern = patterns.get(key) ?? { from, to, types: 0, examples: [] };
  if (pattern.types++ < MOST_EXAMPLES) pattern.examples.push(example);
  patterns.set(key, pattern);
}

interface Twins {
  edit: Edit;
  example: [string, string];
  /** Whether the two are of comparable count. */
  close: boolean;
  /** How many pairs it stands for, if the word is frequent enough for its rare typos to show too; else 0. */
  telling: number;
}

/** Pairs of a frequent word and a rarer one, an edit apart, where that edit is no affix. */
function findTwins(vocabulary: Vocabulary, { neighbourhood, edits }: Typos, frequent: number): Twins[] {
  const { codes, starts } = vocabulary.packed;
  const { words, counts, represents } = vocabulary.state;
  const spelling = new Spelling();
  const alignment = new Alignment();
  const pairs: Twins[] = [];
  for (let twin = 0; twin < vocabulary.size; twin++) {
    if (vocabulary.lengthOf(twin) < SHORTEST_WORD || (counts[twin] < LEAST_TWIN_COUNT && twin % RARE_TWIN_STEP !== 0))
      continue;
    neighbourhood.search(spelling.set(words[twin]), Math.max(counts[twin], counts[frequent] ?? 0) / 2, 1);
    for (let i = 0; i < neighbourhood.words.length; i++) {
      const word = neighbourhood.words.items[i];
      if (word >= frequent || vocabulary.lengthOf(word) < SHORTEST_WORD - 1) continue;
      alignment.align(codes, starts[word], starts[word + 1], spelling.codes, spelling.length, 1);
      const edit = edits.catalogue.at(edits.catalogue.add(alignment, 0, 0));
      if (edit.left === EDGE || (edit.right === EDGE && kindOf(edit) !== EditKind.swap) || hasOwnRule(edit)) continue;
      const isRare = counts[twin] < LEAST_TWIN_COUNT;
      const close = !isRare && counts[twin] * TUNING.comparableRatio >= counts[word];
      const telling = counts[word] >= TELLING_COUNT ? represents[twin] * (isRare ? RARE_TWIN_STEP : 1) : 0;
      pairs.push({ edit, example: [words[word], words[twin]], close, telling });
    }
  }
  return pairs;
}

/**
 * An edit is a variation where it links frequent words to twins of comparable count: most of the words that
 * it could touch, as with -ize and -ise, or a smaller set for which it makes few rare twins, as with -or and -our.
 */
function findEdits(vocabulary: Vocabulary, typos: Typos): Pick<VariationRules, "edits" | "patterns"> {
  const { codes, starts } = vocabulary.packed;
  const frequent = Math.min(MOST_WORDS, vocabulary.countingAtLeast(LEAST_COUNT));
  const holders = new KeyTally();
  for (let word = 0; word < frequent; word++) {
    if (vocabulary.lengthOf(word) >= SHORTEST_WORD)
      eachStretch(codes, starts[word], starts[word + 1], (key) => holders.add(key, 1));
  }
  const pairs = findTwins(vocabulary, typos, frequent);
  const [close, longClose, tellingClose, telling] = Array.from({ length: 4 }, () => new KeyTally());
  for (const pair of pairs) {
    for (let level = 0; level < LEVELS; level++) {
      const key = editKey(pair.edit, level);
      telling.add(key, pair.telling);
      if (!pair.close) continue;
      close.add(key, 1);
      tellingClose.add(key, pair.telling);
      if (pair.example[0].length >= LONG_WORD) longClose.add(key, 1);
    }
  }

  const accepted = new Map<number, number>();
  const patterns = new Map<number, Pattern>();
  for (const { edit, example } of pairs.filter((pair) => pair.close)) {
    for (let level = 0; level < LEVELS; level++) {
      const key = editKey(edit, level);
      const share = (close.get(key) - 1) / (holders.get(stretchKey(edit, level)) + 2);
      const steadiness = tellingClose.get(key) / (telling.get(key) + 1);
      const widespread = close.get(key) >= LEAST_PAIRS && share >= TUNING.variationShare && steadiness >= STEADY / 2;
      const steady =
        level > 0 &&
        tellingClose.get(key) >= LEAST_PAIRS &&
        steadiness >= STEADY &&
        share >= TUNING.variationShare / 20;
      // Different words that lie an edit apart by chance are nearly all short.
      const inLongWords = longClose.get(key) >= Math.max(LEAST_PAIRS - 1, close.get(key) / 3);
      if (!inLongWords || !(widespread || steady)) continue;
      accepted.set(key, share);
      const shown = (middle: number[]): string =>
        textOf([hasLeft(level) ? edit.left : EDGE, ...middle, hasRight(level) ? edit.right : EDGE]);
      addExample(patterns, key, shown(edit.from), shown(edit.to), example);
      break;
    }
  }
  return { edits: [...accepted], patterns: [...patterns.values()] };
}

/** An accent is optional if many words that have it are rarer twins of a word without, and some of those are not much rarer. */
function findMarks(vocabulary: Vocabulary): Pick<VariationRules, "optionalMarks" | "droppableMarks" | "patterns"> {
  const holders = new Map<string, number>();
  const twins = new Map<string, number>();
  const close = new Map<number, Pattern>();
  const { words } = vocabulary.state;
  for (let word = 0; word < vocabulary.countingAtLeast(2); word++) {
    const marks = /[^\0-\x7f]/.test(words[word]) ? marksOf(words[word]) : [];
    for (const mark of new Set(marks)) {
      increment(holders, mark);
      const plain = words[word].normalize("NFD").replaceAll(mark, "").normalize("NFC");
      const twin = vocabulary.find(plain);
      if (twin === NO_WORD || twin > word) continue;
      increment(twins, mark);
      if (vocabulary.counts[word] < 5 || vocabulary.counts[word] * 3 * TUNING.comparableRatio < vocabulary.counts[twin])
        continue;
      addExample(close, mark.codePointAt(0) as number, "◌", `◌${mark}`, [plain, words[word]]);
    }
  }
  const above = (share: number): string[] =>
    [...holders].flatMap(([mark, held]) =>
      (twins.get(mark) ?? 0) >= share * held &&
      (close.get(mark.codePointAt(0) as number)?.types ?? 0) >= 4 * LEAST_PAIRS
        ? [mark]
        : [],
    );
  const optional = above(OPTIONAL_MARK_SHARE);
  const patterns = optional.map((mark) => ({
    ...(close.get(mark.codePointAt(0) as number) as Pattern),
    types: twins.get(mark) ?? 0,
  }));
  return { optionalMarks: optional.join(""), droppableMarks: above(DROPPABLE_MARK_SHARE).join(""), patterns };
}

export function findVariationRules(vocabulary: Vocabulary, typos: Typos): VariationRules {
  const edits = findEdits(vocabulary, typos);
  const marks = findMarks(vocabulary);
  const patterns = [...edits.patterns, ...marks.patterns].filter((pattern) => pattern.types >= LEAST_PAIRS);
  return {
    ...edits,
    ...marks,
    patterns: patterns.sort((a, b) => b.types - a.types || compareWords(a.from + a.to, b.from + b.to)),
  };
}
