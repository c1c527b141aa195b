import { increment } from "../../core/lexicon/histogram.js";
import { folded } from "../../core/words.js";
import { readCountedWords } from "../../formats/counted-words.js";
import { FILES, type StoredFinding } from "../run/run-format.js";
import type { StoredRun } from "../run/stored-run.js";

/** About the 7,000 commonest words of a language are this frequent. */
const COMMON = { count: 5, share: 1e-5 };
const LEAST_WORDS = 1000;
const MODEL_WORDS = 5000;
/** One or two words with a shape may be names, or errors that were missed. */
const WORDS_A_SHAPE = 3;

/** How a word starts and ends, and its pairs of letters. */
function shapesOf(word: string): string[] {
  const letters = [...word];
  const pairs = letters.slice(1).map((letter, i) => letters[i] + letter);
  return [`^${pairs[0] ?? ""}`, ...pairs, `${pairs.at(-1) ?? ""}$`];
}

/**
 * Tells the typos that may well be words too, as "bad" for "had" is: those that are common, and spelt as the
 * corpus spells its words. "tlie" is common too, but no word starts like it.
 */
export async function commonWordTest(
  run: StoredRun,
  isError: (word: string) => boolean,
): Promise<(finding: StoredFinding) => boolean> {
  const words = new Set<string>();
  let read = 0;
  for await (const rows of readCountedWords(run.read(FILES.lexicon))) {
    for (const { word } of rows.slice(0, MODEL_WORDS - read)) words.add(folded(word));
    read += rows.length;
    if (read >= MODEL_WORDS) break;
  }
  const shapes = new Map<string, number>();
  for (const word of words) if (!isError(word)) for (const shape of new Set(shapesOf(word))) increment(shapes, shape);
  // A short list shows too little of how its words are spelt.
  const isUsual = (shape: string): boolean => words.size < LEAST_WORDS || (shapes.get(shape) ?? 0) >= WORDS_A_SHAPE;
  const least = Math.max(COMMON.count, COMMON.share * run.manifest.counts.tokens);
  // A piece is only ever joined, so accepting it harms no word that it also spells.
  return ({ typo, typoCount, kind }) => typoCount >= least && kind !== "split-word" && shapesOf(typo).every(isUsual);
}
