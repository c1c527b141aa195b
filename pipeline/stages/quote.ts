import type { WordKeys } from "../../core/collections/word-keys.js";
import { type Example, ExampleCollector, type Quotes } from "../../core/context/examples.js";
import { putPacked } from "../../storage/objects.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import { openPiece, textOf, withSmallFiles } from "../job/read-piece.js";
import { inputsOf, type StoredSplit, splitOf } from "../job/stored-job.js";
import { recordsOf } from "../job/task-records.js";
import { portableNames } from "../run/corpus.js";
import { type FileErrors, worstFirst } from "../run/file-ranking.js";
import { type TextPiece, textsOf } from "./count.js";
import { Sender } from "./exchange.js";
import { findKeptQuotes, keepQuotes, RARE_COUNT } from "./kept-quotes.js";
import { typosOf } from "./link.js";

export interface ExampleMessage {
  examples: [word: string, Example[]][];
}

/** For each piece of text in the split. */
export type QuoteResult = { input: number; words: number; errors: number }[];

export const sampledLinesKey = (prefix: string, split: number): string => workKey(prefix, "lines", split);

/** Gives the quotes at the end, and before that whenever memory fills. */
async function* readQuotes(
  { store, job }: Task<CleanJob>,
  texts: TextPiece[],
  typos: WordKeys,
  keptAt: string | undefined,
): AsyncGenerator<Quotes> {
  const collector = new ExampleCollector((word) => typos.has(word), keptAt ? RARE_COUNT : 0);
  let isWhole = true;
  for await (const { piece, bytes } of withSmallFiles(texts, store.location)) {
    const open = await openPiece(piece.input, store.location, { ...piece, bytes }, job.options.encoding, () => {});
    collector.startText();
    for await (const block of textOf(open, piece.format)) {
      collector.add(block);
      if (!collector.isFull) continue;
      isWhole = false;
      yield collector.take();
    }
  }
  const quotes = collector.take();
  if (keptAt && isWhole) await keepQuotes(store, keptAt, quotes, typos);
  yield quotes;
}

/** Finds examples of the errors in a split's text, their share of each file, and a sample of lines. */
export async function quote(task: Task<CleanJob>): Promise<QuoteResult> {
  const { store, prefix, job, index } = task;
  if (!job.mayHaveText) return [];
  const split = await splitOf(task);
  const [texts, typos] = [await textsOf(task, split), await typosOf(task)];
  const keptAt = texts.length > 0 ? split.keptAt : undefined;
  const kept = keptAt && (await findKeptQuotes(store, keptAt, typos));
  const sender = new Sender(task, "examples");
  const result: QuoteResult = texts.map(({ place }) => ({ input: place, words: 0, errors: 0 }));
  let lines: string[] = [];
  for await (const quotes of kept ? [kept] : readQuotes(task, texts, typos, keptAt)) {
    const errors = quotes.quoted.filter(({ word }) => typos.has(word));
    for (const { counts } of errors)
      for (let at = 0; at < counts.length; at += 2) result[counts[at]].errors += counts[at + 1];
    for (const [text, words] of quotes.textWords.entries()) result[text].words = words;
    lines = quotes.lines;
    sender.addByWord(
      errors,
      ({ word }) => word,
      (some): ExampleMessage => ({ examples: some.map(({ word, examples }) => [word, examples]) }),
    );
    await sender.spillIfFull();
  }
  await Promise.all([sender.finish(), putPacked(store, sampledLinesKey(prefix, index), { lines })]);
  return result;
}

/** The texts by their share of errors, if there are several. */
export async function fileRanking({ store, prefix }: Task<CleanJob>, splits: StoredSplit[]): Promise<FileErrors[]> {
  const records = await recordsOf<QuoteResult>(store, prefix, "quote", splits.length);
  const names = portableNames(inputsOf(splits));
  const files = new Map<number, FileErrors>();
  for (const { input, words, errors } of records.flatMap(({ result }) => result)) {
    const sum = files.get(input) ?? { name: names[input], words: 0, errors: 0 };
    files.set(input, { ...sum, words: sum.words + words, errors: sum.errors + errors });
  }
  return files.size > 1 ? [...files.values()].sort(worstFirst) : [];
}
