import { Readable } from "node:stream";
import type { Editor } from "../../core/correct/change.js";
import { isInputError } from "../../core/input-error.js";
import type { DecodedSource } from "../../formats/decode.js";
import { textFormatOf } from "../../formats/input-format.js";
import type { Passage, PreparedEditor } from "../../formats/text/passages.js";
import type { Input } from "../job/inputs.js";
import { range } from "../job/job.js";
import { unpackedSize } from "../job/splits.js";
import type { ReadingOptions } from "../options.js";
import type { Editing } from "../text/editors.js";
import { type PreparedChanges, passagesAhead, preparedEditor } from "../text/prepared-changes.js";
import type * as EditThread from "../threads/edit-thread.js";
import { ThreadPool } from "../threads/thread-pool.js";

/** Each thread loads the run, which this much text repays. Opening small files twice costs more than applying a map to them. */
const WORTH_A_THREAD = { apply: { bytes: 2 << 20, ofFile: 32 << 10 }, correct: { bytes: 256 << 10, ofFile: 0 } };
const PASSAGE_BYTES = 1 << 20;
const AHEAD_PER_THREAD = 3;

export function threadsFor(inputs: Input[], type: Editing["type"], most: number): number {
  const { bytes, ofFile } = WORTH_A_THREAD[type];
  const sizes = inputs.map(unpackedSize);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const passages = sizes.reduce((sum, size) => sum + Math.ceil(size / PASSAGE_BYTES), 0);
  return total < ofFile * inputs.length ? 1 : Math.min(most, passages, Math.ceil(total / bytes));
}

/** Threads need a second pass over the file, and parsing a document twice costs more than applying a map to it. */
export async function repaysSecondPass(
  { editing, reading }: { editing: Editing; reading: ReadingOptions },
  head: () => Promise<DecodedSource>,
): Promise<boolean> {
  if (editing.type === "correct") return true;
  try {
    return ["text", "jsonl"].includes(textFormatOf(await head(), reading).type);
  } catch (error) {
    // The edit itself reports bad input. The start of a pipe may also just be cut short.
    if (isInputError(error)) return true;
    throw error;
  }
}

interface HandedOut {
  file: number;
  changes: Promise<PreparedChanges>;
}

/** Reads ahead through the files, and has threads find their changes. */
export class EditThreads {
  private readonly pool: ThreadPool<typeof EditThread>;
  private readonly ahead: Readable;
  private readonly handedOut: AsyncIterator<HandedOut>;
  private waiting: HandedOut | undefined;

  /** @param files each opens a file for the first pass */
  constructor(
    private readonly edit: { run: string; editing: Editing; reading: ReadingOptions },
    files: (() => Promise<DecodedSource>)[],
    threads: number,
  ) {
    this.pool = new ThreadPool("pipeline/threads/edit-thread.js", threads);
    this.ahead = Readable.from(this.handOut(files), { highWaterMark: AHEAD_PER_THREAD * threads });
    this.handedOut = this.ahead[Symbol.asyncIterator]();
  }

  /** Fails if the run cannot edit so, before anything is written. */
  async load(): Promise<void> {
    await Promise.all(range(this.pool.threads).map(() => this.changesOf({ text: Buffer.alloc(0), confidences: [] })));
  }

  /** The files must be edited in their order. */
  editorFor(file: number, load: () => Promise<Editor>): PreparedEditor {
    return preparedEditor(async () => {
      let next = this.waiting;
      while (!next || next.file < file) {
        next = (await this.handedOut.next()).value;
        if (!next) return undefined;
      }
      this.waiting = next.file > file ? next : undefined;
      return next.file === file ? next.changes : undefined;
    }, load);
  }

  close(): Promise<void> {
    this.ahead.destroy();
    return this.pool.close();
  }

  private async *handOut(files: (() => Promise<DecodedSource>)[]): AsyncGenerator<HandedOut> {
    for (const [file, open] of files.entries()) {
      for await (const passage of passagesAhead(open, this.edit.reading)) {
        const changes = this.changesOf(passage);
        // A failure is thrown when its turn comes.
        changes.catch(() => {});
        yield { file, changes };
      }
    }
  }

  private changesOf({ text, confidences }: Passage): Promise<PreparedChanges> {
    const { run, editing } = this.edit;
    // A view would take all of its buffer along.
    return this.pool.run("edit", { run, editing, text: new Uint8Array(text), confidences });
  }
}
