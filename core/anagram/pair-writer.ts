import { grown, IntList } from "../collections/int-list.js";
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { LINE_FEED } from "../words.js";
import { FocusIndex } from "./focus-index.js";
import type { PackedWords } from "./packed-words.js";

const TAB = 9;
const ZERO = 0x30;
/** Words are copied four bytes at a time, which may read and write a little past their end. */
const SLACK = 4;
const LONGEST_PAIR = 8 * LIMITS.wordLength;

/** Lines of UTF-8, both as code points and as bytes. The arrays are reused for each batch. */
class Lines implements PackedWords {
  codes = new Int32Array(0);
  starts: Int32Array = new Int32Array(0);
  readonly byteStarts = new IntList();
  view = new DataView(new ArrayBuffer(0));
  private bytes = new Uint8Array(0);

  set(lines: Uint8Array): this {
    this.bytes = grown(this.bytes, lines.length + SLACK);
    this.bytes.set(lines);
    this.view = new DataView(this.bytes.buffer);
    this.codes = grown(this.codes, lines.length);
    const { codes, byteStarts } = this;
    const starts = new IntList();
    byteStarts.length = 0;
    for (const list of [starts, byteStarts]) list.push(0);
    for (let at = 0, size = 0; at < lines.length; at++) {
      const byte = lines[at];
      if (byte === LINE_FEED) {
        starts.push(size);
        byteStarts.push(at + 1);
      } else if (byte < 0x80) codes[size++] = byte;
      else if (byte < 0xc0) codes[size - 1] = (codes[size - 1] << 6) | (byte & 0x3f);
      else codes[size++] = byte & (byte < 0xe0 ? 0x1f : byte < 0xf0 ? 0x0f : 0x07);
    }
    this.starts = starts.toArray();
    return this;
  }

  /** Writes a word and a tab, and returns where they end. */
  copy(word: number, target: DataView, offset: number): number {
    const from = this.byteStarts.items[word];
    const length = this.byteStarts.items[word + 1] - from;
    for (let i = 0; i < length; i += 4) target.setInt32(offset + i, this.view.getInt32(from + i, true), true);
    target.setUint8(offset + length - 1, TAB);
    return offset + length;
  }
}

/** Lists every type within a distance of the focus words, as `focus TAB type TAB distance`. Words come and go as lines of UTF-8. */
export class PairWriter {
  private readonly index: FocusIndex;
  private readonly focus: Lines;
  private readonly types = new Lines();
  private bytes = new Uint8Array(1 << 20);
  private output = new DataView(this.bytes.buffer);

  constructor(focus: Uint8Array, maxDistance: number) {
    this.focus = new Lines().set(focus);
    this.index = new FocusIndex(this.focus, maxDistance);
  }

  pairsOf(lines: Uint8Array): Uint8Array {
    const { codes, starts } = this.types.set(lines);
    let size = 0;
    let checks = 0;
    for (let type = 0; type < starts.length - 1; type++) {
      this.index.search(codes, starts[type], starts[type + 1]);
      checks += this.index.checked;
      if (checks > LIMITS.candidatesPerType * (type + 1) + LIMITS.candidateGrace) {
        const word = String.fromCodePoint(...codes.subarray(starts[type], starts[type + 1]));
        throw new InputError(
          `words such as ${quoted(word)} each lie near thousands of focus words, so the pairs would not end. Raise --min-focus-count or lower --max-distance.`,
        );
      }
      size = this.writeFound(type, size);
    }
    return this.bytes.slice(0, size);
  }

  private writeFound(type: number, offset: number): number {
    const { found, distances } = this.index;
    let size = offset;
    for (let i = 0; i < found.length; i++) {
      if (distances.items[i] === 0) continue;
      if (size + LONGEST_PAIR > this.bytes.length) {
        this.bytes = grown(this.bytes, size + LONGEST_PAIR);
        this.output = new DataView(this.bytes.buffer);
      }
      const { output } = this;
      size = this.types.copy(type, output, this.focus.copy(found.items[i], output, size));
      output.setUint8(size++, ZERO + distances.items[i]);
      output.setUint8(size++, LINE_FEED);
    }
    return size;
  }
}
