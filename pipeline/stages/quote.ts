import { chooseExamples, chooseLines, type Example, ExampleCollector } from "../../core/context/examples.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";
import { openPiece, textOf } from "../job/read-piece.js";
import { findRecord, type TaskRecord } from "../job/task-records.js";
import { type FileErrors, worstFirst } from "../report/file-ranking.js";
import { portableNames } from "../run/corpus.js";
import type { CountResult } from "./count.js";
import { allFindings } from "./judge.js";

interface Quotes {
  examples: [string, Example[]][];
  lines: string[];
}

/** For each piece of text in the split. */
export type QuoteResult = { input: number; words: number; errors: number }[];

/** Reads a split's text once more, for examples of the errors in context, their share of each file, and a sample of lines. */
export async function quote(task: Task<CleanJob>): Promise<QuoteResult> {
  const { store, prefix, job, index } = task;
  const texts = (await findRecord<CountResult>(store, prefix, "count", index))?.result.texts ?? [];
  const quotes: Quotes = { examples: [], lines: [] };
  const pieces: QuoteResult = [];
  if (texts.length > 0) {
    const collector = new ExampleCollector((await allFindings(task)).map((finding) => finding.typo));
    for (const piece of texts) {
      const open = await openPiece(job.inputs[piece.input], store.location, piece, job.options.encoding, () => {});
      for await (const block of textOf(open, piece.part?.format ?? { type: "text" })) collector.add(block);
      pieces.push({ input: piece.input, ...collector.takeTally() });
    }
    quotes.examples = collector.examples();
    quotes.lines = collector.lines();
  }
  await putPacked(store, workKey(prefix, "quotes", index), quotes);
  return pieces;
}

export async function allQuotes({
  store,
  prefix,
  job,
}: Task<CleanJob>): Promise<{ examples: Map<string, Example[]>; lines: string[] }> {
  const examples = new Map<string, Example[]>();
  let lines: string[] = [];
  for (const split of range(job.splits.length)) {
    const quotes = await getPacked<Quotes>(store, workKey(prefix, "quotes", split));
    lines = chooseLines([...lines, ...quotes.lines]);
    for (const [word, found] of quotes.examples) {
      const earlier = examples.get(word);
      examples.set(word, earlier ? chooseExamples([...earlier, ...found]) : found);
    }
  }
  return { examples, lines };
}

/** The texts by their share of errors, if there are several. */
export function fileRanking({ inputs }: CleanJob, records: TaskRecord<QuoteResult>[]): FileErrors[] {
  const names = portableNames(inputs);
  const files = new Map<number, FileErrors>();
  // A job that was begun by the release before has records without a result.
  for (const { input, words, errors } of records.flatMap(({ result }) => result ?? [])) {
    const sum = files.get(input) ?? { name: names[input], words: 0, errors: 0 };
    files.set(input, { ...sum, words: sum.words + words, errors: sum.errors + errors });
  }
  return files.size > 1 ? [...files.values()].sort(worstFirst) : [];
}
