import { quoted } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";

/** A fault in one record; the caller knows the file, and the line on which the block starts. */
export class RecordError extends Error {
  constructor(
    cause: string,
    /** From 0, within the block. */
    readonly line: number,
  ) {
    super(cause);
  }
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function endOfString(record: Buffer, openingQuote: number): number {
  for (let at = record.indexOf(QUOTE, openingQuote + 1); at >= 0; at = record.indexOf(QUOTE, at + 1)) {
    let slashes = 0;
    while (record[at - 1 - slashes] === BACKSLASH) slashes++;
    if (slashes % 2 === 0) return at;
  }
  return record.length;
}

/**
 * Where the field's string lies in the record, without its quotes. A dotted name reaches into objects.
 * Also holds the record to the limit on depth, before a parser spends memory on it.
 */
function locate(record: Buffer, field: string, line: number): { start: number; end: number } | undefined {
  const keys: (string | undefined)[] = [];
  let found: { start: number; end: number } | undefined;
  let afterColon = false;
  for (let at = 0; at < record.length; at++) {
    const sign = String.fromCharCode(record[at]);
    if (sign === '"') {
      const end = endOfString(record, at);
      if (afterColon && keys.join(".") === field) found = { start: at + 1, end };
      else if (!afterColon && keys.at(-1) !== undefined)
        keys[keys.length - 1] = JSON.parse(record.toString("utf8", at, end + 1));
      at = end;
    } else if (sign === "{" || sign === "[") {
      if (keys.push(sign === "{" ? "" : undefined) > LIMITS.jsonDepth) {
        throw new RecordError(`the JSON is nested deeper than the limit of ${LIMITS.jsonDepth} levels`, line);
      }
    } else if (sign === "}" || sign === "]") keys.pop();
    if (sign.trim() !== "") afterColon = sign === ":";
  }
  return found;
}

export interface TextRecord {
  /** Where the field's string lies in the block, still escaped. */
  start: number;
  end: number;
  text: string;
}

function isNull(record: unknown, field: string): boolean {
  const step = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null | undefined)?.[key];
  return step(record, field) === null || field.split(".").reduce(step, record) === null;
}

/** The text of each record in a block of whole lines. A record whose field is null has none. */
export function* textRecords(block: Buffer, field: string): Generator<TextRecord> {
  for (let from = 0, line = 0; from < block.length; line++) {
    const to = block.indexOf(0x0a, from) + 1 || block.length;
    const record = block.subarray(from, to);
    const offset = from;
    from = to;
    const json = record.toString("utf8");
    if (json.trim() === "") continue;
    try {
      const span = locate(record, field, line);
      const value: unknown = JSON.parse(json);
      if (span) {
        yield {
          start: offset + span.start,
          end: offset + span.end,
          text: JSON.parse(record.toString("utf8", span.start - 1, span.end + 1)),
        };
      } else if (!isNull(value, field)) {
        const fields = Object.keys(value ?? {})
          .slice(0, 8)
          .map(quoted)
          .join(", ");
        throw new RecordError(
          `the record has no text in a field ${quoted(field)}. Name the field with --text-field; this record has ${fields || "none"}`,
          line,
        );
      }
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new RecordError(
        "the line is cut off or is not one JSON record. Repair it, or read the file with --input-format text",
        line,
      );
    }
  }
}
