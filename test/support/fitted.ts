import { BigramCounts } from "../../core/context/bigram-counts.js";
import { neighboursOf } from "../../core/context/neighbours.js";
import { TextCounter } from "../../core/context/text-counter.js";
import { learnedFitting } from "../../core/judge/learned/fitting/fit.js";
import { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import type { LearnedModel, LearnedSettings } from "../../core/judge/learned/model.js";
import { takeCensus } from "../../core/lexicon/census.js";
import { TypeReader, tableOf, unseenType, type WordType } from "../../core/lexicon/type-table.js";
import { byFrequency } from "../../core/words.js";
import { pack, unpack } from "../../formats/packed.js";

type Entries = Record<string, number | Partial<WordType>>;

/** A judge fitted in this process, from the model as a run would store it. */
export function fitted(entries: Entries, settings: Partial<LearnedSettings> = {}, bigrams = new BigramCounts()) {
  const given = Object.entries(entries)
    .map(([word, entry]) => ({ ...unseenType(word), ...(typeof entry === "number" ? { count: entry } : entry) }))
    .sort(byFrequency);
  const alone = tableOf(given);
  const table = { ...alone, ...neighboursOf(alone.ids, bigrams) };
  const types = new TypeReader(table).all();
  const fitting = learnedFitting(takeCensus(table, []), {
    maxDistance: 3,
    minConfidence: 0.5,
    normaliseVariants: false,
    ...settings,
  });
  const { model } = fitting.fit({
    types: tableOf(types.filter(fitting.selects)),
    bigrams: bigrams.sortedRows(() => true),
    known: [],
  });
  const stored = unpack<LearnedModel>(pack(model));
  const judge = new LearnedJudge(stored);
  const byWord = new Map(types.map((type) => [type.word, type]));
  const typeOf = (word: string) => byWord.get(word) ?? { ...unseenType(word), count: 1 };
  const consider = (word: string) => judge.consider(typeOf(word), true);
  return {
    stored,
    judge,
    types,
    typeOf,
    consider,
    /** The likeliest explanation, be it an error or not. */
    leader(word: string) {
      const { genuine, corrections } = consider(word);
      const leader = [...genuine, ...corrections].sort((a, b) => b.weight - a.weight)[0];
      return { ...leader, text: judge.describe(leader) };
    },
  };
}

export function fittedOnText(text: string) {
  const counter = new TextCounter(true);
  counter.add(Buffer.from(text));
  const { words, counts, bigrams } = counter.take();
  return fitted(Object.fromEntries(words.map((word, i) => [word, counts[i]])), {}, bigrams);
}

/** "a:3 b:1" as a list. */
export const counted = (list: string) =>
  Object.fromEntries(list.split(/\s+/).map((entry) => [entry.split(":")[0], Number(entry.split(":")[1])]));

/** Each word at one count, with the forms that are made from it. */
export const families = (words: string, count: number, forms: (word: string) => Record<string, number>) =>
  Object.assign({}, ...words.split(" ").map((word) => ({ [word]: count, ...forms(word) }))) as Record<string, number>;
