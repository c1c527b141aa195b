import type { Change, Editor } from "../../core/correct/change.js";
import { InputError } from "../../core/input-error.js";
import { lengthOf } from "../../core/words.js";
import { countLineFeeds, LINE_FEED } from "../bytes.js";
import { type DecodedSource, encode } from "../decode.js";
import { UTF8 } from "../encoding.js";
import type { TextFormat } from "../input-format.js";
import { blocksOf } from "./blocks.js";
import { RecordError } from "./json-lines.js";
import { asWrittenIn, changesInBlock } from "./passages.js";

/** A line of the change log, or of `correct --check`. */
export interface LoggedChange extends Pick<Change, "action" | "kind" | "confidence" | "suggestions"> {
  file: string;
  /** From 1; the column is in characters. */
  line: number;
  column: number;
  /** In bytes of the unpacked input and of the output. */
  offset: number;
  outputOffset: number;
  /** As they stand in the two files; they are equal where the token was only flagged. */
  original: string;
  replacement: string;
}

export interface Rewritten {
  bytes: Buffer;
  changes: LoggedChange[];
}

/** Follows one file through its blocks, and writes each back in the encoding that it came in. */
class Rewriter {
  private line = 1;
  private column = 1;
  private offset: number;
  private outputOffset: number;

  constructor(
    private readonly source: DecodedSource,
    private readonly format: TextFormat,
    private readonly editor: Editor,
  ) {
    this.offset = source.packaging.mark.length;
    this.outputOffset = this.offset;
  }

  rewrite(block: Buffer): Rewritten {
    const pieces: Buffer[] = [];
    const changes: LoggedChange[] = [];
    let done = 0;
    for (const { start, end, action, kind, confidence, suggestions } of this.changesIn(block)) {
      pieces.push(this.pass(block.subarray(done, start)));
      const { line, column, offset, outputOffset } = this;
      const original = block.toString("utf8", start, end);
      const wanted = asWrittenIn(this.format, suggestions[0]);
      // A correction that the file's encoding cannot spell is only flagged.
      const corrected = action === "correct" ? this.encoded(wanted) : undefined;
      pieces.push(this.pass(block.subarray(start, end), corrected));
      changes.push({
        file: this.source.name,
        line,
        column,
        offset,
        outputOffset,
        original,
        replacement: corrected ? wanted : original,
        action: corrected ? "correct" : "flag",
        kind,
        confidence: confidence && Number(confidence.toFixed(3)),
        suggestions,
      });
      done = end;
    }
    pieces.push(this.pass(block.subarray(done)));
    return { bytes: Buffer.concat(pieces), changes };
  }

  private changesIn(block: Buffer): Change[] {
    try {
      return changesInBlock(this.editor, block, this.format);
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      throw new InputError(`${this.source.name}:${this.line + error.line}: ${error.message}.`);
    }
  }

  private encoded(text: string): Buffer | undefined {
    const { packaging } = this.source;
    // Writing the first wide character into a file that was ASCII so far settles its encoding.
    if (Buffer.byteLength(text) > text.length) packaging.encoding ??= UTF8;
    return (packaging.encoding ?? UTF8) === UTF8 ? Buffer.from(text) : encode(text, packaging.encoding as string);
  }

  /** Moves past a stretch of the input, and returns its bytes for the output. */
  private pass(stretch: Buffer, replacement?: Buffer): Buffer {
    const { name, packaging } = this.source;
    const original = (packaging.encoding ?? UTF8) === UTF8 ? stretch : this.encoded(stretch.toString());
    if (!original) {
      const line = this.line + countLineFeeds(stretch, Math.max(0, stretch.indexOf("\ufffd")));
      throw new InputError(
        `${name}:${line}: some bytes are not valid ${packaging.encoding}, so they could not be written back. Name the right encoding with --encoding.`,
      );
    }
    const lastLine = stretch.lastIndexOf(LINE_FEED) + 1;
    this.line += countLineFeeds(stretch);
    this.column = (lastLine > 0 ? 1 : this.column) + lengthOf(stretch.toString("utf8", lastLine));
    this.offset += original.length;
    this.outputOffset += (replacement ?? original).length;
    return replacement ?? original;
  }
}

/** Streams a file through an editor. Every byte outside the corrections comes out as it went in. */
export async function* rewrite(source: DecodedSource, format: TextFormat, editor: Editor): AsyncGenerator<Rewritten> {
  const rewriter = new Rewriter(source, format, editor);
  yield { bytes: source.packaging.mark, changes: [] };
  for await (const block of blocksOf(source, format.type === "jsonl")) yield rewriter.rewrite(block);
}
