import { InputError, quoted } from "../../core/input-error.js";
import type { Source, Warn } from "../bytes.js";
import { readJsonTokens, type Token } from "../json-tokens.js";
import { isCountName, isIndexName, isWordName } from "./columns.js";
import { countProblem, looksNumeric, parseNumber } from "./counts.js";
import type { ListOptions } from "./layout.js";
import { noWordWarning, type OnRow, wordProblem } from "./row.js";
import { checkUnreadColumn, isSecondWordName, pairsRefusal } from "./second-word.js";

interface Field {
  key: string;
  text: string;
  type: "string" | "number" | "other";
  line: number;
}

/** An open object or array, with the scalars seen directly in it. */
interface Frame {
  isArray: boolean;
  key: string;
  fields: Field[];
  /** Known to map words to counts, so that its fields pass on at once. */
  isMap: boolean;
  hasChildren: boolean;
}

/** More fields than any record has. */
const RECORD_FIELDS = 64;
const SAMPLED_RECORDS = 2000;
const SHAPES = 'Use {"word": 12}, [["word", 12]] or [{"word": "word", "count": 12}]';

const isNumeric = (field: Field): boolean =>
  field.type === "number" || (field.type === "string" && looksNumeric(field.text));

/** Reads maps of word to count, and records or pairs, at the top, in an array, by line or under a wrapping key. */
class JsonListReader {
  private readonly wordless = { rows: 0, line: 0 };
  private readonly open: Frame[] = [];
  /** Of the first records that have further text beside an unnamed word. */
  private readonly unread = { words: [] as string[], others: [] as string[] };

  constructor(
    private readonly name: string,
    private readonly options: ListOptions,
    private readonly onRow: OnRow,
    private readonly warn: Warn,
  ) {}

  accept(token: Token, line: number): void {
    const frame = this.open.at(-1);
    if (token.name === "startObject" || token.name === "startArray") {
      if (frame?.isMap) throw this.problem(line, `the count of ${quoted(frame.key)} is not a number`);
      if (frame) frame.hasChildren = true;
      this.open.push({ isArray: token.name === "startArray", key: "", fields: [], isMap: false, hasChildren: false });
    } else if (!frame) {
      throw this.problem(line, `expected an object or an array. ${SHAPES}`);
    } else if (token.name === "endObject" || token.name === "endArray") {
      this.close(this.open.pop() as Frame, line);
    } else if (token.name === "keyValue") {
      frame.key = token.value;
    } else if ("value" in token) {
      const type = token.name === "stringValue" ? "string" : token.name === "numberValue" ? "number" : "other";
      frame.fields.push({
        key: frame.isArray ? String(frame.fields.length + 1) : frame.key,
        text: String(token.value),
        type,
        line,
      });
      if (frame.fields.length > RECORD_FIELDS && frame.isArray)
        throw this.problem(line, `an array without counts. ${SHAPES}`);
      frame.isMap ||= frame.fields.length > RECORD_FIELDS;
      if (frame.isMap) this.emitMap(frame);
    }
  }

  private close(frame: Frame, line: number): void {
    const { fields } = frame;
    const parent = this.open.at(-1);
    if (fields.length === 0) return;
    if (frame.hasChildren) {
      if (frame.isArray || parent)
        throw this.problem(fields[0].line, `${quoted(fields[0].text)} is not a word with a count. ${SHAPES}`);
      this.warn(
        `${this.name}:${fields[0].line}: skipped the fields beside the list: ${fields.map((field) => quoted(field.key)).join(", ")}.`,
      );
    } else if (
      parent &&
      !parent.isArray &&
      fields.some((field) => isCountName(field.key)) &&
      !fields.some((field) => isWordName(field.key))
    ) {
      // {"the": {"count": 12}}
      this.emit(parent.key, this.countOf(fields, undefined, line));
    } else if (!frame.isArray && fields.every(isNumeric) && !this.isRecord(fields, parent)) {
      this.emitMap(frame);
    } else {
      const word = this.wordOf(fields);
      // A map with one damaged count is no record.
      if (!frame.isArray && !parent && !this.isRecord(fields, parent) && fields.filter(isNumeric).length > 1)
        return void this.emitMap(frame);
      if (!word) throw this.problem(line, `found no word here. Name its field with --word-column`);
      if (!this.options.wordColumn) this.noteUnread(fields, word);
      this.emit(word.type === "other" && word.text === "null" ? "" : word.text, this.countOf(fields, word, line));
    }
  }

  private noteUnread(fields: Field[], word: Field): void {
    if (this.unread.words.length >= SAMPLED_RECORDS || fields.length < 3) return;
    const other = fields.find((field) => field !== word && field.type === "string" && !isNumeric(field));
    if (other && isSecondWordName(other.key)) throw pairsRefusal(this.name, [word.text, other.text]);
    if (!other || isWordName(word.key)) return;
    this.unread.words.push(word.text);
    this.unread.others.push(other.text);
  }

  finish(): void {
    const { name, unread, wordless } = this;
    const warning = unread.words.length > 0 && checkUnreadColumn(name, unread.words, unread.others);
    if (warning) this.warn(warning);
    if (wordless.rows > 0) this.warn(noWordWarning(name, wordless.line, wordless.rows));
  }

  private isRecord(fields: Field[], parent: Frame | undefined): boolean {
    const word = fields.find((field) => isWordName(field.key) || field.key === this.options.wordColumn);
    return word !== undefined && (word.type === "string" || parent?.isArray === true) && fields.length > 1;
  }

  private wordOf(fields: Field[]): Field | undefined {
    const { wordColumn } = this.options;
    if (wordColumn) return fields.find((field) => field.key === wordColumn);
    return (
      fields.find((field) => isWordName(field.key)) ??
      fields.find((field) => field.type === "string" && !isCountName(field.key) && !isIndexName(field.key)) ??
      fields.find((field) => !isCountName(field.key))
    );
  }

  private countOf(fields: Field[], word: Field | undefined, line: number): Field {
    const { countColumn } = this.options;
    const others = fields.filter((field) => field !== word);
    const named = others.find((field) => (countColumn ? field.key === countColumn : isCountName(field.key)));
    const numeric = others.filter((field) => isNumeric(field) && !isIndexName(field.key));
    if (named ?? (!countColumn && (numeric.length === 1 || others.length === 1)))
      return named ?? numeric[0] ?? others[0];
    const cause = numeric.length > 1 && !countColumn ? "several fields could hold the count" : "found no count here";
    throw this.problem(line, `${cause}. Name its field with --count-column`);
  }

  private emitMap(frame: Frame): void {
    for (const field of frame.fields) this.emit(field.key, field);
    frame.fields.length = 0;
  }

  private emit(word: string, { text, type, line }: Field): void {
    const count = type === "number" ? Number(text) : parseNumber(text, this.options.decimalMark);
    const badCount = countProblem(count);
    const problem = badCount ? `the count of ${quoted(word)}, ${quoted(text)}, ${badCount}` : wordProblem(word);
    if (problem) throw this.problem(line, problem);
    // A round trip through UTF-8 replaces the lone surrogates that escapes can spell.
    if (word !== "") this.onRow(/[\ud800-\udfff]/.test(word) ? Buffer.from(word).toString() : word, count);
    else if (this.wordless.rows++ === 0) this.wordless.line = line;
  }

  private problem(line: number, cause: string): InputError {
    return new InputError(`${this.name}:${line}: ${cause}.`);
  }
}

export async function readJsonList(source: Source, options: ListOptions, onRow: OnRow, warn: Warn): Promise<void> {
  const reader = new JsonListReader(source.name, options, onRow, warn);
  await readJsonTokens(source, (token, line) => reader.accept(token, line));
  reader.finish();
}
