import { KeyTally } from "../../../collections/key-tally.js";
import { increment } from "../../../lexicon/histogram.js";
import { compareWords } from "../../../words.js";
import { withoutDiacritics } from "../../difference.js";
import type { Pattern } from "../../judge.js";
import { Alignment, EDGE } from "../errors/alignment.js";
import {
  type Edit,
  eachStretch,
  editKey,
  hasLeft,
  hasRight,
  LEVELS,
  NO_EDIT,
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
const LEAST_PAIRS = 5;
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

/** An edit is a variation where it links many frequent words to a twin of comparable count, as -ize and -ise do. */
function findEdits(vocabulary: Vocabulary, typos: Typos): Pick<VariationRules, "edits" | "patterns"> {
  const { codes, starts } = vocabulary.packed;
  const { words } = vocabulary.state;
  const { neighbourhood, edits } = typos;
  const frequent = Math.min(MOST_WORDS, vocabulary.countingAtLeast(LEAST_COUNT));
  const holders = new KeyTally();
  for (let word = 0; word < frequent; word++) {
    if (vocabulary.lengthOf(word) >= SHORTEST_WORD)
      eachStretch(codes, starts[word], starts[word + 1], (key) => holders.add(key, 1));
  }

  const pairs: { edit: Edit; example: [string, string] }[] = [];
  const links = new Map<number, number>();
  const spelling = new Spelling();
  const alignment = new Alignment();
  const twins = vocabulary.countingAtLeast(Math.max(3, (vocabulary.counts[frequent] ?? 0) / 10));
  for (let twin = 0; twin < twins; twin++) {
    if (vocabulary.lengthOf(twin) < SHORTEST_WORD - 1) continue;
    neighbourhood.search(spelling.set(words[twin]), vocabulary.counts[twin] / 2, 1);
    for (let i = 0; i < neighbourhood.words.length; i++) {
      const word = neighbourhood.words.items[i];
      if (
        word >= frequent ||
        vocabulary.lengthOf(word) < SHORTEST_WORD ||
        vocabulary.counts[twin] * TUNING.comparableRatio < vocabulary.counts[word]
      )
        continue;
      alignment.align(
        codes,
        starts[word],
        starts[word + 1],
        spelling.codes,
        spelling.length,
        neighbourhood.distances.items[i],
      );
      const id = edits.catalogue.add(alignment, 0, alignment.edits - 1);
      const edit = id === NO_EDIT ? undefined : edits.catalogue.at(id);
      if (!edit || edit.right === EDGE || hasOwnRule(edit)) continue;
      pairs.push({ edit, example: [words[word], words[twin]] });
      for (let level = 0; level < LEVELS; level++) increment(links, editKey(edit, level));
    }
  }

  const accepted = new Map<number, number>();
  const patterns = new Map<number, Pattern>();
  for (const { edit, example } of pairs) {
    for (let level = 0; level < LEVELS; level++) {
      const key = editKey(edit, level);
      const linked = links.get(key) ?? 0;
      const share = (linked - 1) / (holders.get(stretchKey(edit, level)) + 2);
      if (linked < LEAST_PAIRS || share < TUNING.variationShare) continue;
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
