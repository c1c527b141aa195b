import { StringDecoder } from "node:string_decoder";
import type { Token } from "stream-json/core/parser.js";
import { InputError, isInputError, messageOf } from "../core/input-error.js";
import { LIMITS } from "../core/limits.js";
import type { Source } from "./bytes.js";

export type { Token };

function causeOf(error: unknown, atEnd: boolean): string {
  if (/maxDepth/.test(messageOf(error)))
    return `the JSON is nested deeper than the limit of ${LIMITS.jsonDepth} levels`;
  if (error instanceof RangeError) return `a JSON value is longer than the limit of ${LIMITS.listLineLength >> 20} MB`;
  if (atEnd) return "the JSON is cut off. Copy or download the file again";
  return `not valid JSON (${messageOf(error).replace(/^Parser cannot parse input: /, "")}). Repair the line`;
}

/** Streams the tokens of one or more JSON values. The parser is fed by line, so that errors can name theirs. */
export async function readJsonTokens(source: Source, onToken: (token: Token, line: number) => void): Promise<void> {
  const [{ jsonParser }, { none, isMany, getManyValues }] = await Promise.all([
    import("stream-json/core/parser.js"),
    import("stream-chain/defs.js"),
  ]);
  const parse = jsonParser({
    jsonStreaming: true,
    streamValues: false,
    maxDepth: LIMITS.jsonDepth,
    maxPackedLength: LIMITS.listLineLength,
  });
  let line = 1;

  function feed(text: string | typeof none): void {
    try {
      const tokens = parse(text as string);
      if (isMany(tokens)) for (const token of getManyValues(tokens)) onToken(token as Token, line);
    } catch (error) {
      throw isInputError(error) ? error : new InputError(`${source.name}:${line}: ${causeOf(error, text === none)}.`);
    }
  }

  const decoder = new StringDecoder("utf8");
  for await (const chunk of source.bytes) {
    const text = decoder.write(chunk);
    for (let from = 0; from < text.length; ) {
      const end = text.indexOf("\n", from) + 1;
      feed(text.slice(from, end || text.length));
      if (end) line++;
      from = end || text.length;
    }
  }
  feed(none);
}
