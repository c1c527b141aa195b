import { IntList } from "../../core/collections/int-list.js";
import { WordLines } from "../../core/collections/word-lines.js";
import { LINE_FEED } from "../../formats/bytes.js";
import type { StoredFinding } from "./run-format.js";

const OPENING = Buffer.from('{"typo":"');
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const USUAL_LINE_BYTES = 200;

/** findings.jsonl, by typo. A line is parsed only when it is asked for. */
export class FindingLines {
  private indexed: WordLines | undefined;
  /** Where each typo's line starts. */
  private readonly starts = new IntList();

  constructor(private readonly bytes: Buffer) {}

  private get typos(): WordLines {
    if (this.indexed) return this.indexed;
    this.indexed = new WordLines(Math.ceil(this.bytes.length / USUAL_LINE_BYTES));
    for (let start = 0; start < this.bytes.length; start = this.endOfLine(start) + 1)
      if (this.addTypo(start) === this.starts.length) this.starts.push(start);
    return this.indexed;
  }

  has(typo: string): boolean {
    return this.typos.find(typo) >= 0;
  }

  get(typo: string): StoredFinding | undefined {
    const id = this.typos.find(typo);
    return id < 0 ? undefined : this.findingAt(this.starts.items[id]);
  }

  /**
   * The findings with this word in the field, in the order of the file. For a single word, this search is quicker than
   * making the index. Quotes within a text are escaped, so only the field matches.
   */
  search(name: "typo" | "correction", word: string): StoredFinding[] {
    const { bytes } = this;
    const field = Buffer.from(`"${name}":${JSON.stringify(word)}`);
    const findings: StoredFinding[] = [];
    for (let at = bytes.indexOf(field); at >= 0; at = bytes.indexOf(field, this.endOfLine(at)))
      findings.push(this.findingAt(bytes.lastIndexOf(LINE_FEED, at) + 1));
    return findings;
  }

  /** Most lines open with a typo that has no escapes, and can be taken as it stands. */
  private addTypo(start: number): number {
    const { bytes, typos } = this;
    let from = start;
    while (from - start < OPENING.length && bytes[from] === OPENING[from - start]) from++;
    let to = from;
    while (to < bytes.length && bytes[to] !== QUOTE && bytes[to] !== BACKSLASH) to++;
    const isPlain = from - start === OPENING.length && bytes[to] === QUOTE;
    return isPlain ? typos.addBytes(bytes, from, to, 0) : typos.add(this.findingAt(start).typo, 0);
  }

  private findingAt(start: number): StoredFinding {
    return JSON.parse(this.bytes.toString("utf8", start, this.endOfLine(start)));
  }

  private endOfLine(from: number): number {
    const end = this.bytes.indexOf(LINE_FEED, from);
    return end < 0 ? this.bytes.length : end;
  }
}
