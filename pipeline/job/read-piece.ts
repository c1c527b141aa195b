import type { Tokenizer } from "../../core/context/tokenizer.js";
import { InputError } from "../../core/input-error.js";
import { countLineFeeds, type Warn } from "../../formats/bytes.js";
import { type DecodedSource, decode } from "../../formats/decode.js";
import type { TextFormat } from "../../formats/input-format.js";
import { blocksOf } from "../../formats/text/blocks.js";
import { RecordError, textRecords } from "../../formats/text/json-lines.js";
import { bytesOf, type Input } from "./inputs.js";
import type { Piece } from "./splits.js";

export interface OpenPiece {
  input: Input;
  home: string;
  part: Piece["part"];
  source: DecodedSource;
}

export async function openPiece(
  input: Input,
  home: string,
  { part }: Piece,
  encoding: string | undefined,
  warn: Warn,
): Promise<OpenPiece> {
  const bytes = bytesOf(input, home, part?.range);
  // A later part cannot name its line, and the first has already said what there is to say.
  const warnOnce: Warn = part?.index ? (message) => warn(message.replace(/:\d+:/, ":")) : warn;
  const source = { name: input.name, bytes, amongProse: input.amongProse };
  return { input, home, part, source: await decode(source, part?.encoding ?? encoding, warnOnce) };
}

async function linesBefore({ input, home, part }: OpenPiece): Promise<number> {
  let lines = 0;
  for await (const chunk of bytesOf(input, home, { start: 0, end: part?.range?.start ?? 0 }))
    lines += countLineFeeds(chunk);
  return lines;
}

/** The piece's running text in blocks; of JSON Lines, the text field of each record on a line of its own. */
export async function* textOf(piece: OpenPiece, format: TextFormat): AsyncGenerator<Buffer> {
  const { part, source } = piece;
  let index = 0;
  let line = 1;
  try {
    for await (const block of blocksOf(source, format.type === "jsonl")) {
      const ours = !part || part.range || index++ % part.of === part.index;
      if (format.type === "text") {
        if (ours) yield block;
        continue;
      }
      if (ours) yield Buffer.from(Array.from(textRecords(block, format.field), (record) => record.text).join("\n"));
      line += countLineFeeds(block);
    }
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    throw new InputError(`${source.name}:${(await linesBefore(piece)) + line + error.line}: ${error.message}.`);
  }
}

/** Says what the tokenizer passed over in this file, and clears its marks for the next. */
export function warnOfSkippedText(tokenizer: Tokenizer, name: string, warn: Warn): void {
  if (tokenizer.sawUnspacedScript) {
    warn(
      `${name}: passed over text in a script without spaces, such as Chinese, Japanese or Thai. Segment it and give its frequency list.`,
    );
  }
  if (tokenizer.sawInvalidBytes)
    warn(`${name}: passed over words with bytes that are not valid UTF-8. Use --encoding if the file has another.`);
  tokenizer.sawUnspacedScript = false;
  tokenizer.sawInvalidBytes = false;
}
