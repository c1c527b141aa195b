import { LIMITS } from "../../../core/limits.js";
import type { Prose } from "../model/prose.js";
import { DocumentError, endOfMatch, fromLatin1, type Reader, type Window } from "../model/reader.js";
import type { FieldTally } from "./field-tally.js";
import { readString } from "./json-string.js";

/** Python writes NaN and Infinity into data sets, though JSON has neither. */
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const LONGEST_SCALAR = 64;

type Expected = "value" | "value or end" | "key" | "key or end" | "colon" | "comma or end";

interface State {
  /** The open objects and arrays. An array's items have the path of the array. */
  open: { closer: "}" | "]"; path: string }[];
  path: string;
  expected: Expected;
  records: number;
  lacking: number;
  /** Whether the current record has a text field. */
  hasText: boolean;
}

/**
 * Reads JSON Lines, an array of records, or any row of JSON values. A parser would not tell where in the bytes a
 * string's characters lie, so this checks the grammar itself.
 */
export class JsonReader implements Reader {
  private state: State = { open: [], path: "", expected: "value", records: 0, lacking: 0, hasText: false };

  constructor(
    private readonly tally: FieldTally,
    private readonly oneRecordALine: boolean,
  ) {}

  read({ text, enough, isLast }: Window, prose: Prose): number {
    const state = { ...this.state, open: [...this.state.open] };
    let at = 0;
    while (at < text.length && !(at >= enough && this.mayStop(state))) {
      const end = this.readToken(state, text, at, prose, isLast);
      if (end < 0 && isLast) throw this.broken(at, "is cut off");
      if (end < 0) return 0;
      at = end;
    }
    if (isLast && state.open.length > 0) throw this.broken(text.trimEnd().length, "is cut off");
    if (at === text.length && !isLast && !this.mayStop(state)) return 0;
    this.state = state;
    Object.assign(this.tally, { records: state.records, lacking: state.lacking });
    return at;
  }

  private mayStop({ open, expected }: State): boolean {
    return open.length === 0 || (!this.oneRecordALine && expected === "comma or end");
  }

  /** Returns where the token ends, or -1 if the text ends first. */
  private readToken(state: State, text: string, at: number, prose: Prose, isLast: boolean): number {
    const { open, expected } = state;
    const sign = text[at];
    if (sign === " " || sign === "\t") return at + 1;
    if (sign === "\n" || sign === "\r") {
      if (this.oneRecordALine && open.length > 0) throw this.broken(at, "is cut off");
      return at + 1;
    }
    const innermost = open[open.length - 1];
    if (sign === innermost?.closer && expected.endsWith("end")) {
      open.pop();
      this.endValue(state, sign === "]" && open.length === 0);
    } else if (sign === "," && expected === "comma or end") {
      state.expected = innermost.closer === "}" ? "key" : "value";
      state.path = innermost.path;
    } else if (sign === ":" && expected === "colon") state.expected = "value";
    else if (sign === '"' && (expected === "key" || expected === "key or end")) {
      const end = readString(text, at, undefined);
      if (end < 0) return end;
      const written = fromLatin1(text.slice(at + 1, end - 1));
      const key: string = written.includes("\\") ? JSON.parse(`"${written}"`) : written;
      state.path = innermost.path ? `${innermost.path}.${key}` : key;
      state.expected = "colon";
      return end;
    } else if (expected === "value" || expected === "value or end")
      return this.readValue(state, text, at, prose, isLast);
    else throw this.broken(at, `has ${JSON.stringify(sign)} where it cannot stand`);
    return at + 1;
  }

  private readValue(state: State, text: string, at: number, prose: Prose, isLast: boolean): number {
    const { open, path } = state;
    const sign = text[at];
    if (sign === "{" || sign === "[") {
      if (open.push({ closer: sign === "{" ? "}" : "]", path }) > LIMITS.jsonDepth)
        throw new DocumentError(at, `the JSON is nested deeper than the limit of ${LIMITS.jsonDepth} levels`);
      state.expected = sign === "{" ? "key or end" : "value or end";
      return at + 1;
    }
    // A record that is a bare string is its own text.
    const isWanted = this.tally.wanted.includes(path) || (sign === '"' && isRecordLevel(state));
    if (sign === '"' && isWanted) prose.startRecord(state.records + 1);
    const end = sign === '"' ? readString(text, at, isWanted ? prose : undefined) : endOfMatch(SCALAR, text, at);
    if (sign !== '"' && !isLast && Math.max(at, end) + LONGEST_SCALAR > text.length) return -1;
    if (end < 0 && sign !== '"') throw this.broken(at, `has ${JSON.stringify(sign)} where it cannot stand`);
    if (end < 0) return end;
    if (isWanted && (sign === '"' || sign === "n")) {
      state.hasText = true;
      this.tally.found.add(path || this.tally.wanted[0]);
    } else if (path) this.tally.noteOther(path);
    this.endValue(state, false);
    return end;
  }

  private endValue(state: State, closesArrayOfRecords: boolean): void {
    state.expected = state.open.length > 0 ? "comma or end" : "value";
    if (state.open.length === 0) state.path = "";
    if (!isRecordLevel(state) || closesArrayOfRecords) return;
    state.records++;
    if (!state.hasText) state.lacking++;
    state.hasText = false;
  }

  private broken(offset: number, fault: string): DocumentError {
    const subject = this.oneRecordALine ? "the line's JSON record" : "the JSON";
    return new DocumentError(offset, `${subject} ${fault}. Repair it, or read the file with --input-format text`);
  }
}

/** A record is a value at the top, or an item of an array there. */
const isRecordLevel = ({ open }: State): boolean => open.length === 0 || (open.length === 1 && open[0].closer === "]");
