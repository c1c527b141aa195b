import { chooseExamples, chooseLines, type Example, ExampleCollector } from "../../core/context/examples.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";
import { openPiece, textOf } from "../job/read-piece.js";
import { findRecord } from "../job/task-records.js";
import type { CountResult } from "./count.js";
import { allFindings } from "./judge.js";

interface Quotes {
  examples: [string, Example[]][];
  lines: string[];
}

/** Reads a split's text once more, for examples of the errors in context and a sample of its lines. */
export async function quote(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job, index } = task;
  const texts = (await findRecord<CountResult>(store, prefix, "count", index))?.result.texts ?? [];
  const quotes: Quotes = { examples: [], lines: [] };
  if (texts.length > 0) {
    const collector = new ExampleCollector((await allFindings(task)).map((finding) => finding.typo));
    for (const piece of texts) {
      const open = await openPiece(job.inputs[piece.input], store.location, piece, job.options.encoding, () => {});
      for await (const block of textOf(open, piece.part?.format ?? { type: "text" })) collector.add(block);
    }
    quotes.examples = collector.examples();
    quotes.lines = collector.lines();
  }
  await putPacked(store, workKey(prefix, "quotes", index), quotes);
  return null;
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
