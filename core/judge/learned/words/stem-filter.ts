import { bitsFor, mix } from "../../../collections/hash.js";
import { Spelling } from "../spelling.js";
import type { Vocabulary } from "../vocabulary.js";

/** Tells in one read which affixes may make a word of a stem, where asking the vocabulary takes one read for each. */
export class StemFilter {
  private readonly shift: number;

  constructor(readonly slots: Int32Array) {
    this.shift = Math.clz32(slots.length) + 1;
  }

  static of(vocabulary: Vocabulary, affixes: string[], atFront: boolean): StemFilter {
    const filter = new StemFilter(new Int32Array(1 << bitsFor(vocabulary.size)));
    const spelling = new Spelling();
    const hashes = new Set(affixes.map((affix) => spelling.set(affix).firstHash(0, spelling.length)));
    const longest = Math.max(0, ...affixes.map((affix) => affix.length));
    for (let word = 0; word < vocabulary.size; word++) {
      const { length } = vocabulary.spell(word, spelling);
      for (let taken = 0; taken <= longest && taken < length; taken++) {
        const affix = atFront ? spelling.firstHash(0, taken) : spelling.firstHash(length - taken, length);
        if (!hashes.has(affix)) continue;
        const stem = atFront ? spelling.firstHash(taken, length) : spelling.firstHash(0, length - taken);
        filter.slots[mix(stem) >>> filter.shift] |= StemFilter.bitsOf(affix);
      }
    }
    return filter;
  }

  /** Both take the first hash of a `Spelling`. */
  static bitsOf(affix: number): number {
    const spread = mix(affix + 1);
    return (1 << spread) | (1 << (spread >>> 5));
  }

  affixesOf(stem: number): number {
    return this.slots[mix(stem) >>> this.shift];
  }
}
