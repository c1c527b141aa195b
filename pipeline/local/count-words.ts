import { WordLines } from "../../core/collections/word-lines.js";
import { InputError } from "../../core/input-error.js";
import type { Warn } from "../../formats/bytes.js";
import { type FormatCounts, totalFormats } from "../../formats/documents/document-format.js";
import { type TextFormat, textFormatOf } from "../../formats/input-format.js";
import { inOrder } from "../in-order.js";
import type { Input } from "../job/inputs.js";
import { range } from "../job/job.js";
import { type Piece, surveyInputs } from "../job/splits.js";
import type { ReadingOptions } from "../options.js";
import type * as CountThread from "../threads/count-thread.js";
import { ThreadPool } from "../threads/thread-pool.js";
import { LocalInputs } from "./local-inputs.js";

const MOST_SPLITS_PER_TASK = 8;

/** The words of the texts as they are written. */
export function countWords(
  paths: string[],
  options: ReadingOptions,
  threads: number,
  warn: Warn,
): Promise<{ words: WordLines; formats: FormatCounts }> {
  return LocalInputs.with(async (local) => {
    const inputs = await local.readable(paths, options, warn);
    const { splits } = await surveyInputs(inputs, "", options.encoding, (source) => textFormatOf(source, options));
    const pool = new ThreadPool<typeof CountThread>(
      "pipeline/threads/count-thread.js",
      Math.min(threads, splits.length),
    );
    const totals = new WordLines();
    const warnings = new Set<string>();
    const formats: FormatCounts[] = [];
    try {
      // Neighbouring splits share a task, whose tokenizer then knows most of their words already.
      const share = Math.min(MOST_SPLITS_PER_TASK, Math.ceil(splits.length / threads));
      const tasks = range(Math.ceil(splits.length / share)).map((task) => ({
        options,
        pieces: splits
          .slice(task * share, (task + 1) * share)
          .flatMap((split) => split.map((piece): [Input, Piece<TextFormat>] => [inputs[piece.input], piece])),
      }));
      for await (const counted of inOrder(tasks, 2 * threads, (task) => pool.run("count", task))) {
        for (const warning of counted.warnings) warnings.add(warning);
        formats.push(counted.formats);
        for (const { lines, counts } of counted.batches) totals.addLines(lines, counts);
      }
    } finally {
      await pool.close();
    }
    for (const warning of warnings) warn(warning);
    if (totals.size === 0)
      throw new InputError(`${inputs[0].name}: found no words to count. Give text in a script that spaces its words.`);
    return { words: totals, formats: totalFormats(formats) };
  });
}
