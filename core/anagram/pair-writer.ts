import { grown } from "../collections/int-list.js";
import { InputError, quoted } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { FocusIndex } from "./focus-index.js";
import { packWords } from "./packed-words.js";

const TAB = 9;
const LINE_FEED = 10;
const ZERO = 0x30;

/** Words that are each followed by a line feed, with the offset at which each starts. */
function lineStarts(bytes: Uint8Array, words: number): Int32Array {
  const starts = new Int32Array(words + 1);
  for (let at = 0, word = 0; at < bytes.length; at++) if (bytes[at] === LINE_FEED) starts[++word] = at + 1;
  return starts;
}

const encodeLines = (words: string[]): Uint8Array => new TextEncoder().encode(`${words.join("\n")}\n`);

/** Lists every type within a distance of the focus words, as `focus TAB type TAB distance` in UTF-8. */
export class PairWriter {
  private readonly index: FocusIndex;
  private readonly focusBytes: Uint8Array;
  private readonly focusStarts: Int32Array;
  private output = new Uint8Array(1 << 20);

  constructor(focus: string[], maxDistance: number) {
    this.index = new FocusIndex(packWords(focus), maxDistance);
    this.focusBytes = encodeLines(focus);
    this.focusStarts = lineStarts(this.focusBytes, focus.length);
  }

  pairsOf(types: string[]): Uint8Array {
    const { index, focusBytes, focusStarts } = this;
    const { codes, starts } = packWords(types);
    const typeBytes = encodeLines(types);
    const typeStarts = lineStarts(typeBytes, types.length);
    let output = this.output;
    let size = 0;
    let checks = 0;
    for (let type = 0; type < types.length; type++) {
      index.search(codes, starts[type], starts[type + 1]);
      checks += index.checked;
      if (checks > LIMITS.candidatesPerType * (type + 1) + LIMITS.candidateGrace) {
        throw new InputError(
          `words such as ${quoted(types[type])} each lie near thousands of focus words, so the pairs would not end. Raise --min-focus-count or lower --max-distance.`,
        );
      }
      for (let i = 0; i < index.found.length; i++) {
        const distance = index.distances.items[i];
        if (distance === 0) continue;
        const focus = index.found.items[i];
        if (size + 8 * LIMITS.wordLength > output.length) output = grown(output, size + 8 * LIMITS.wordLength);
        for (let at = focusStarts[focus]; at < focusStarts[focus + 1]; at++) output[size++] = focusBytes[at];
        output[size - 1] = TAB;
        for (let at = typeStarts[type]; at < typeStarts[type + 1]; at++) output[size++] = typeBytes[at];
        output[size - 1] = TAB;
        output[size++] = ZERO + distance;
        output[size++] = LINE_FEED;
      }
    }
    this.output = output;
    return output.subarray(0, size);
  }
}
