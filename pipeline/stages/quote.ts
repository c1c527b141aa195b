import { chooseExamples, type Example, ExampleCollector } from "../../core/context/examples.js";
import { Tokenizer } from "../../core/context/tokenizer.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";
import { openPiece, textOf } from "../job/read-piece.js";
import { findRecord } from "../job/task-records.js";
import type { CountResult } from "./count.js";
import { allFindings } from "./judge.js";

interface Quotes {
  examples: [string, Example[]][];
}

/** Reads a split's text once more, for examples of the errors in context. */
export async function quote(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job, index } = task;
  const texts = (await findRecord<CountResult>(store, prefix, "count", index))?.result.texts ?? [];
  const quotes: Quotes = { examples: [] };
  if (texts.length > 0) {
    const collector = new ExampleCollector(
      new Tokenizer(),
      (await allFindings(task)).map((finding) => finding.typo),
    );
    for (const piece of texts) {
      const open = await openPiece(job.inputs[piece.input], store.location, piece, job.options.encoding, () => {});
      for await (const block of textOf(open, piece.part?.format ?? { type: "text" })) collector.add(block);
    }
    quotes.examples = collector.examples();
  }
  await putPacked(store, workKey(prefix, "quotes", index), quotes);
  return null;
}

export async function allExamples({ store, prefix, job }: Task<CleanJob>): Promise<Map<string, Example[]>> {
  const chosen = new Map<string, Example[]>();
  for (const split of range(job.splits.length)) {
    for (const [word, examples] of (await getPacked<Quotes>(store, workKey(prefix, "quotes", split))).examples) {
      const earlier = chosen.get(word);
      chosen.set(word, earlier ? chooseExamples([...earlier, ...examples]) : examples);
    }
  }
  return chosen;
}
