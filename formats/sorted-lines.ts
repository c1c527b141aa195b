// Lines of `word TAB count`, perhaps with a tab and a text after that, by falling count and then by code point.
import { type Bytes, LINE_FEED } from "./bytes.js";

const TAB = 0x09;
const ZERO = 0x30;
const PREFIX_BYTES = 6;
const OUTPUT_BYTES = 1 << 20;
/** Below this a loop copies quicker than a call does. */
const SHORT_LINE = 48;

export const sortedLine = (word: string, count: number, text: string): string => `${word}\t${count}\t${text}\n`;

/** Stands at one line of a list. It works on bytes, whose order in UTF-8 is that of the code points. */
class Cursor {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  wordEnd = 0;
  textStart = 0;
  end = 0;
  count = 0;
  /** The word's first bytes as a number, which settles most comparisons. */
  prefix = 0;
  /** What follows `bytes` in the last chunk. */
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer, undefined>) {}

  /** False if the next line is not at hand. */
  next(): boolean {
    const { bytes, end: start } = this;
    const feed = bytes.indexOf(LINE_FEED, start);
    if (feed < 0) return false;
    let at = start;
    while (at < feed && bytes[at] !== TAB) at++;
    this.wordEnd = at;
    let prefix = 0;
    for (let i = start; i < start + PREFIX_BYTES; i++) prefix = prefix * 256 + (i < at ? bytes[i] : 0);
    let count = 0;
    for (at++; at < feed && bytes[at] !== TAB; at++) count = count * 10 + (bytes[at] - ZERO);
    this.start = start;
    this.textStart = at + 1;
    this.end = feed + 1;
    this.count = count;
    this.prefix = prefix;
    return true;
  }

  /** False at the end of the list. */
  async readOn(): Promise<boolean> {
    while (!this.next()) {
      const chunk = this.rest.length > 0 ? this.rest : (await this.chunks.next()).value;
      if (!chunk) return false;
      // Only a line that spans two chunks is copied, so that no chunk is held twice.
      const begun = this.bytes.subarray(this.end);
      const taken = (begun.length > 0 && chunk.indexOf(LINE_FEED) + 1) || chunk.length;
      this.bytes = begun.length > 0 ? Buffer.concat([begun, chunk.subarray(0, taken)]) : chunk;
      this.rest = chunk.subarray(taken);
      this.end = 0;
    }
    return true;
  }

  isBefore(other: Cursor): boolean {
    if (this.count !== other.count) return this.count > other.count;
    if (this.prefix !== other.prefix) return this.prefix < other.prefix;
    let [mine, theirs] = [this.start, other.start];
    for (; mine < this.wordEnd && theirs < other.wordEnd; mine++, theirs++)
      if (this.bytes[mine] !== other.bytes[theirs]) return this.bytes[mine] < other.bytes[theirs];
    return theirs < other.wordEnd;
  }
}

function sinkFirst(heap: Cursor[]): void {
  const cursor = heap[0];
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].isBefore(heap[child])) child++;
    if (!heap[child].isBefore(cursor)) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = cursor;
}

/** Merges lists into chunks of whole lines, or of their texts alone. It holds one chunk of each list. */
export async function* mergeSortedLines(lists: Bytes[], wanted: "lines" | "texts"): Bytes {
  const cursors = lists.map((list) => new Cursor(list[Symbol.asyncIterator]()));
  const hasLines = await Promise.all(cursors.map((cursor) => cursor.readOn()));
  const heap = cursors.filter((_, i) => hasLines[i]).sort((a, b) => (a.isBefore(b) ? -1 : 1));
  let output = Buffer.allocUnsafe(OUTPUT_BYTES);
  let length = 0;
  while (heap.length > 0) {
    const first = heap[0];
    const { bytes, end } = first;
    const start = wanted === "lines" ? first.start : first.textStart;
    if (length + end - start > output.length) {
      if (length > 0) yield output.subarray(0, length);
      output = Buffer.allocUnsafe(Math.max(OUTPUT_BYTES, end - start));
      length = 0;
    }
    if (end - start > SHORT_LINE) length += bytes.copy(output, length, start, end);
    else for (let at = start; at < end; at++) output[length++] = bytes[at];
    if (!first.next() && !(await first.readOn())) {
      heap[0] = heap[heap.length - 1];
      heap.pop();
    }
    if (heap.length > 1) sinkFirst(heap);
  }
  if (length > 0) yield output.subarray(0, length);
}
