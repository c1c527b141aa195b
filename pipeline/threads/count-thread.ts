import { TextCounter } from "../../core/context/text-counter.js";
import { countFormat, type FormatCounts } from "../../formats/documents/document-format.js";
import { type TextFormat, textFormatOf } from "../../formats/input-format.js";
import type { Input } from "../job/inputs.js";
import { openPiece, textOf, warnOfSkippedText } from "../job/read-piece.js";
import type { Piece } from "../job/splits.js";
import type { ReadingOptions } from "../options.js";
import { onThread } from "./thread-pool.js";

interface Counted {
  /** Each batch's words are UTF-8, a word a line. */
  batches: { lines: Uint8Array; counts: Float64Array }[];
  warnings: string[];
  formats: FormatCounts;
}

export const count = onThread(
  async ({ pieces, options }: { pieces: [Input, Piece<TextFormat>][]; options: ReadingOptions }): Promise<Counted> => {
    const counter = new TextCounter(false);
    const result: Counted = { batches: [], warnings: [], formats: {} };
    const warn = (warning: string): number => result.warnings.push(warning);
    const take = (): void => {
      const { words, counts } = counter.take();
      result.batches.push({ lines: Buffer.from(words.join("\n")), counts });
    };
    for (const [input, piece] of pieces) {
      const open = await openPiece(input, "", piece, options.encoding, warn);
      const format = piece.part?.format ?? textFormatOf(open.source, options);
      if (!piece.part?.index) countFormat(result.formats, format.type);
      for await (const block of textOf(open, format)) {
        counter.add(block);
        if (counter.isFull) take();
      }
      warnOfSkippedText(counter.tokenizer, input.name, warn);
    }
    take();
    return result;
  },
);
