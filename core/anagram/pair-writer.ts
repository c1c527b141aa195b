import { grown } from "../collections/int-list.js";
import { listOfLines } from "../collections/word-list.js";
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { LINE_FEED } from "../words.js";
import { FocusIndex } from "./focus-index.js";
import { type PackedWords, packList } from "./packed-words.js";

const TAB = 9;
const ZERO = 0x30;
/** Words are copied four bytes at a time, which may read and write a little past their end. */
const SLACK = 4;
const LONGEST_PAIR = 8 * LIMITS.wordLength;

/** Lines of UTF-8, both as code points and as bytes. */
class Lines {
  readonly packed: PackedWords;
  private readonly byteStarts: Int32Array;
  private readonly view: DataView;

  constructor(lines: Uint8Array) {
    const list = listOfLines(lines);
    this.packed = packList(list);
    this.byteStarts = list.starts;
    const bytes = new Uint8Array(lines.length + SLACK);
    bytes.set(lines);
    this.view = new DataView(bytes.buffer);
  }

  /** Writes a word and a tab, and returns where they end. */
  copy(word: number, target: DataView, offset: number): number {
    const from = this.byteStarts[word];
    const length = this.byteStarts[word + 1] - from;
    for (let i = 0; i < length; i += 4) target.setInt32(offset + i, this.view.getInt32(from + i, true), true);
    target.setUint8(offset + length - 1, TAB);
    return offset + length;
  }
}

/** Lists every type within a distance of the focus words, as `focus TAB type TAB distance`. Words come and go as lines of UTF-8. */
export class PairWriter {
  private readonly index: FocusIndex;
  private readonly focus: Lines;

  private bytes = new Uint8Array(1 << 20);
  private output = new DataView(this.bytes.buffer);

  constructor(focus: Uint8Array, maxDistance: number) {
    this.focus = new Lines(focus);
    this.index = new FocusIndex(this.focus.packed, maxDistance);
  }

  pairsOf(lines: Uint8Array): Uint8Array {
    const types = new Lines(lines);
    const { codes, starts } = types.packed;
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
      size = this.writeFound(types, type, size);
    }
    return this.bytes.slice(0, size);
  }

  private writeFound(types: Lines, type: number, offset: number): number {
    const { found, distances } = this.index;
    let size = offset;
    for (let i = 0; i < found.length; i++) {
      if (distances.items[i] === 0) continue;
      if (size + LONGEST_PAIR > this.bytes.length) {
        this.bytes = grown(this.bytes, size + LONGEST_PAIR);
        this.output = new DataView(this.bytes.buffer);
      }
      const { output } = this;
      size = types.copy(type, output, this.focus.copy(found.items[i], output, size));
      output.setUint8(size++, ZERO + distances.items[i]);
      output.setUint8(size++, LINE_FEED);
    }
    return size;
  }
}
