import { increment } from "../../../lexicon/histogram.js";
import { patternOf } from "../../judge.js";
import type { VariationRules } from "../model.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

const tuning = TUNING.marks;

export const marksOf = (word: string): string[] => word.normalize("NFD").match(/\p{M}/gu) ?? [];

/** An accent is optional if many words that have it are rarer twins of a word without, and some of those are not much rarer. */
export function findOptionalMarks(
  vocabulary: Vocabulary,
): Pick<VariationRules, "optionalMarks" | "droppableMarks" | "patterns"> {
  const holders = new Map<string, number>();
  const twins = new Map<string, number>();
  const close = new Map<string, [string, string][]>();
  for (let word = 0; word < vocabulary.countingAtLeast(2); word++) {
    const marks = /[^\0-\x7f]/.test(vocabulary.wordAt(word)) ? marksOf(vocabulary.wordAt(word)) : [];
    for (const mark of new Set(marks)) {
      increment(holders, mark);
      const plain = vocabulary.wordAt(word).normalize("NFD").replaceAll(mark, "").normalize("NFC");
      const twin = vocabulary.find(plain);
      if (twin === NO_WORD || twin > word) continue;
      increment(twins, mark);
      if (
        vocabulary.counts[word] < tuning.leastCount ||
        vocabulary.counts[word] * tuning.ratio < vocabulary.counts[twin]
      )
        continue;
      close
        .set(mark, close.get(mark) ?? [])
        .get(mark)
        ?.push([plain, vocabulary.wordAt(word)]);
    }
  }
  const above = (share: number): string[] =>
    [...holders].flatMap(([mark, held]) =>
      (twins.get(mark) ?? 0) >= share * held && (close.get(mark)?.length ?? 0) >= tuning.leastPairs ? [mark] : [],
    );
  const optional = above(tuning.optionalShare);
  const patterns = optional.map((mark) => ({
    ...patternOf("◌", `◌${mark}`, close.get(mark) ?? []),
    types: twins.get(mark) ?? 0,
  }));
  return { optionalMarks: optional.join(""), droppableMarks: above(tuning.droppableShare).join(""), patterns };
}

/** Marks that no letter takes into itself, and strokes that only stretch a word. */
const LOOSE_MARK = /[\p{Mn}\p{Lm}]/gu;

/**
 * The loose marks that writers may add at will, as they do the vowel signs of Arabic and Hebrew: most words that have one
 * are commoner without. Where such signs are part of the spelling, as in Hindi, that is seldom so.
 */
export function findLooseMarks(vocabulary: Vocabulary): string {
  const [holders, twins] = [new Map<string, number>(), new Map<string, number>()];
  for (let word = 0; word < vocabulary.size; word++) {
    const marks = vocabulary.wordAt(word).match(LOOSE_MARK);
    if (!marks) continue;
    const plain = vocabulary.find(vocabulary.wordAt(word).replace(LOOSE_MARK, ""));
    for (const mark of new Set(marks)) {
      increment(holders, mark);
      if (plain !== NO_WORD && vocabulary.counts[plain] >= vocabulary.counts[word]) increment(twins, mark);
    }
  }
  const isOptional = ([mark, times]: [string, number]): boolean =>
    times >= tuning.leastLoose && times >= tuning.looseShare * (holders.get(mark) ?? 0);
  return [...twins]
    .filter(isOptional)
    .map(([mark]) => mark)
    .join("");
}
