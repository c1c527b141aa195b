import { type PackedWords, packList } from "../../anagram/packed-words.js";
import { BitFilter } from "../../collections/bit-filter.js";
import { bitsFor, mix } from "../../collections/hash.js";
import { roughlyAlphabetical, type WordList } from "../../collections/word-list.js";

import { FallingCounts } from "./falling-counts.js";
import type { VocabularyState } from "./model.js";
import { Spelling } from "./spelling.js";

export const NO_WORD = -1;
const SLOT_WIDTH = 3;

function slotOf(slots: Int32Array, mask: number, first: number, second: number): number {
  let at = mix(second) & mask;
  while (
    slots[SLOT_WIDTH * at + 2] !== 0 &&
    (slots[SLOT_WIDTH * at] !== first || slots[SLOT_WIDTH * at + 1] !== second)
  )
    at = (at + 1) & mask;
  return SLOT_WIDTH * at;
}

/** The arrays by which the words are spelled and found. */
export function indexWords(
  words: WordList,
): Pick<VocabularyState, "codes" | "starts" | "slots" | "filter" | "alphabetical"> {
  const { codes, starts } = packList(words);
  const size = starts.length - 1;
  const filter = BitFilter.withRoomFor(size, 10);
  const mask = (1 << bitsFor(size * 1.5)) - 1;
  const slots = new Int32Array(SLOT_WIDTH * (mask + 1));
  const spelling = new Spelling();
  for (let number = 0; number < size; number++) {
    const first = spelling.setCodes(codes, starts[number], starts[number + 1]).firstHash(0, spelling.length);
    const second = spelling.secondHash(0, spelling.length);
    const slot = slotOf(slots, mask, first, second);
    filter.add(mix(first));
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = number + 1;
  }
  return { codes, starts, slots, filter: filter.words, alphabetical: roughlyAlphabetical(words) };
}

/** The words that the model knows, most frequent first. A word's place here is its number. */
export class Vocabulary {
  readonly size: number;
  readonly packed: PackedWords;
  readonly counts: Float32Array;
  readonly genuine: Float32Array;
  readonly exposure: Float32Array;
  private readonly falling: FallingCounts;
  private readonly filter: BitFilter;
  private readonly slots: Int32Array;
  private readonly mask: number;

  /** Each is made when it is first needed. */
  private readonly words: string[];
  private readonly scratch = new Spelling();

  constructor(readonly state: VocabularyState) {
    this.size = state.counts.length;
    this.words = new Array(this.size);
    this.packed = { codes: state.codes, starts: state.starts };
    this.counts = state.counts;
    this.genuine = state.genuine;
    this.exposure = state.exposure;
    this.falling = new FallingCounts(state.counts);
    this.filter = new BitFilter(state.filter);
    this.slots = state.slots;
    this.mask = state.slots.length / SLOT_WIDTH - 1;
  }

  findHashed(first: number, second: number): number {
    return this.filter.mayHave(mix(first)) ? this.slots[slotOf(this.slots, this.mask, first, second) + 2] - 1 : NO_WORD;
  }

  findPart(spelling: Spelling, from: number, to: number): number {
    return this.findHashed(spelling.firstHash(from, to), spelling.secondHash(from, to));
  }

  find(word: string): number {
    return this.findPart(this.scratch.set(word), 0, this.scratch.length);
  }

  wordAt(word: number): string {
    const { codes, starts } = this.packed;
    this.words[word] ??= String.fromCodePoint.apply(
      null,
      codes.subarray(starts[word], starts[word + 1]) as unknown as number[],
    );
    return this.words[word];
  }

  spell(word: number, spelling: Spelling): Spelling {
    return spelling.setCodes(this.packed.codes, this.packed.starts[word], this.packed.starts[word + 1]);
  }

  lengthOf(word: number): number {
    return this.packed.starts[word + 1] - this.packed.starts[word];
  }

  firstCode(word: number): number {
    return this.packed.codes[this.packed.starts[word]];
  }

  lastCode(word: number): number {
    return this.packed.codes[this.packed.starts[word + 1] - 1];
  }

  /** How many words are seen at least this often. */
  countingAtLeast(count: number): number {
    return this.falling.atLeast(count);
  }
}
