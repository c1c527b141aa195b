import type { Tokenizer } from "../../core/context/tokenizer.js";
import { countLineFeeds, type Warn } from "../../formats/bytes.js";
import { type DecodedSource, decode } from "../../formats/decode.js";
import { textIn } from "../../formats/documents/layers.js";
import { readDocument } from "../../formats/documents/read-document.js";
import { type FieldTally, tallyFor } from "../../formats/documents/records/field-tally.js";
import type { TextFormat } from "../../formats/input-format.js";
import { bytesOf, type Input, openInput, sourceOf } from "./inputs.js";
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
  // A later part cannot name its line, and the first has already said what there is to say.
  const warnOnce: Warn = part?.index ? (message) => warn(message.replace(/:\d+:/, ":")) : warn;
  const source = sourceOf(input, home, part?.range);
  return { input, home, part, source: await decode(source, part?.encoding ?? encoding, warnOnce) };
}

async function linesBefore({ input, home, part }: OpenPiece): Promise<number> {
  if (!part?.range?.start) return 0;
  let lines = 0;
  for await (const chunk of bytesOf(input, home, { start: 0, end: part.range.start })) lines += countLineFeeds(chunk);
  return lines;
}

/** A part of a data set may lack the text field where another has it. The first part looks, and speaks for the file. */
async function judgePart(
  { input, home, part, source }: OpenPiece,
  format: TextFormat,
  tally: FieldTally,
): Promise<void> {
  if (!part?.range) {
    if (!part?.index) tally.report(source);
    return;
  }
  if (tally.foundNone && part.index === 0) {
    const whole = tallyFor(format);
    for await (const _ of readDocument(await openInput(input, home, part.encoding, () => {}), format, { tally: whole }))
      if (!whole.foundNone) break;
    if (whole.foundNone) throw whole.refusal(input.name);
  }
  tally.warn(`${input.name} (part ${part.index + 1} of ${part.of})`, source.warn);
}

/** The piece's prose, in blocks. */
export async function* textOf(piece: OpenPiece, format: TextFormat): AsyncGenerator<Buffer> {
  const { part, source } = piece;
  const tally = tallyFor(format);
  let index = 0;
  for await (const { prose } of readDocument(source, format, { tally, linesBefore: () => linesBefore(piece) }))
    if (!part || part.range || index++ % part.of === part.index) yield textIn(prose, format.type);
  await judgePart(piece, format, tally);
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
  if (tokenizer.sawDoubleEncoding)
    warn(`${name}: passed over double-encoded words, such as "clichÃ©". Repair the encoding to have them counted.`);
  tokenizer.sawDoubleEncoding = false;
  tokenizer.sawUnspacedScript = false;
  tokenizer.sawInvalidBytes = false;
}
