import { bitsFor } from "./hash.js";

/** A Bloom filter with all three of a member's bits in one word, so that a look-up costs one read. */
export class BitFilter {
  private readonly shift: number;

  constructor(readonly words: Int32Array) {
    this.shift = Math.clz32(words.length) + 1;
  }

  static withRoomFor(members: number, bitsPerMember: number): BitFilter {
    return new BitFilter(new Int32Array(1 << bitsFor((members * bitsPerMember) / 32)));
  }

  add(hash: number): void {
    this.words[hash >>> this.shift] |= patternOf(hash);
  }

  /** 1 or 0, so that a caller can count members without a branch. */
  mayHave(hash: number): number {
    return +((~this.words[hash >>> this.shift] & patternOf(hash)) === 0);
  }
}

function patternOf(hash: number): number {
  const spread = Math.imul(hash, 0x9e3779b1);
  return (1 << (spread >>> 27)) | (1 << (spread >>> 22)) | (1 << (spread >>> 17));
}
