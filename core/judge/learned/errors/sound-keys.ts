import { CODE_POINTS, EditDistance } from "../../../anagram/edit-distance.js";
import { EMPTY_HASH, extendHash } from "../../../collections/hash.js";
import { withoutDiacritics } from "../../difference.js";
import type { SoundsState } from "../model.js";
import type { Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { findVowels } from "./vowels.js";

const VOWEL = 0;
const WORD_RANGE = 2 ** 21;
const { keys: tuning } = TUNING.retrieval;

export const NO_SOUNDS: SoundsState = {
  letters: new Int32Array(0),
  sounds: new Int32Array(0),
  entries: new Float64Array(0),
};

/**
 * Finds words that are far in edits and close in sound, by two keys. The skeleton is the first letter, then the other
 * consonants and the vowels, each once and in order (Pollock and Zamora 1984). The sound key has the consonants alone,
 * with those that this corpus confuses taken as one.
 */
export class SoundKeys {
  /** By code point. Pages that no script touches take no memory. */
  private readonly soundOf = new Int32Array(CODE_POINTS);
  private readonly distance = new EditDistance();

  constructor(
    private readonly vocabulary: Vocabulary,
    public state: SoundsState,
  ) {
    this.readAlphabet();
  }

  /** @param confusion how many typos put one letter for the other, for each unit of exposure */
  learn(confusion: (from: number, to: number) => number): void {
    const { vocabulary } = this;
    const common = Array.from({ length: Math.min(vocabulary.size, tuning.alphabetWords) }, (_, word) =>
      vocabulary.wordAt(word),
    );
    const vowels = findVowels(common);
    const alphabet = [...new Set(common.join(""))].filter((letter) => /\p{L}/u.test(letter)).sort();
    const codeOf = (letter: string): number => withoutDiacritics(letter).codePointAt(0) as number;
    const isVowel = (letter: string): boolean => vowels.has(withoutDiacritics(letter));
    const consonants = [...new Set(alphabet.filter((letter) => !isVowel(letter)).map(codeOf))].slice(
      0,
      tuning.mostConsonants,
    );
    const sounds = new Map(consonants.map((code) => [code, code]));
    const pairs = consonants
      .flatMap((a) => consonants.flatMap((b) => (a < b ? { a, b, rate: confusion(a, b) + confusion(b, a) } : [])))
      .sort((one, other) => other.rate - one.rate);
    for (const { a, b } of pairs.slice(0, Math.round(consonants.length * tuning.mergedShare))) {
      const [kept, merged] = [sounds.get(a) as number, sounds.get(b)];
      const members = consonants.filter((code) => sounds.get(code) === kept || sounds.get(code) === merged);
      if (members.length <= tuning.mostPerSound) for (const code of members) sounds.set(code, kept);
    }
    this.state = {
      letters: Int32Array.from(alphabet, (letter) => letter.codePointAt(0) as number),
      sounds: Int32Array.from(alphabet, (letter) =>
        isVowel(letter) ? VOWEL : (sounds.get(codeOf(letter)) ?? codeOf(letter)),
      ),
      entries: new Float64Array(0),
    };
    this.readAlphabet();
    this.state.entries = this.index();
  }

  /** Visits the words that share a key with the spelling, and lie from two to `limit` edits away. */
  search(
    { codes, length }: Spelling,
    count: number,
    limit: number,
    visit: (word: number, distance: number) => void,
  ): void {
    if (length < tuning.shortest) return;
    const { entries } = this.state;
    const { packed } = this.vocabulary;
    const among = this.vocabulary.countingAtLeast(count * tuning.leastRatio);
    const most = Math.min(limit, Math.floor(length / tuning.lettersPerEdit));
    this.distance.setWord(codes, 0, length);
    for (const key of [this.skeletonKey(codes, 0, length), this.soundKey(codes, 0, length)]) {
      const lowest = (key >>> 0) * WORD_RANGE;
      let first = 0;
      for (let end = entries.length; first < end; ) {
        const middle = (first + end) >>> 1;
        if (entries[middle] < lowest) first = middle + 1;
        else end = middle;
      }
      for (
        let at = first;
        at < Math.min(entries.length, first + tuning.mostPerKey) && entries[at] < lowest + among;
        at++
      ) {
        const word = entries[at] - lowest;
        const distance = this.distance.to(packed.codes, packed.starts[word], packed.starts[word + 1], most);
        if (distance >= 2 && distance <= most) visit(word, distance);
      }
    }
  }

  soundKey(codes: Int32Array, from: number, to: number): number {
    let key = EMPTY_HASH;
    for (let at = from, previous = -1; at < to; at++) {
      const sound = this.soundOf[codes[at]];
      if (sound !== previous && (sound !== VOWEL || at === from)) key = extendHash(key, sound);
      previous = sound;
    }
    return key;
  }

  private skeletonKey(codes: Int32Array, from: number, to: number): number {
    const { soundOf } = this;
    let consonants = extendHash(1, codes[from]);
    let vowels = EMPTY_HASH;
    for (let at = from + 1; at < to; at++) {
      let first = from;
      while (codes[first] !== codes[at]) first++;
      if (first < at) continue;
      if (soundOf[codes[at]] === VOWEL) vowels = extendHash(vowels, codes[at]);
      else consonants = extendHash(consonants, codes[at]);
    }
    return extendHash(consonants, vowels);
  }

  private readAlphabet(): void {
    for (const [at, letter] of this.state.letters.entries()) this.soundOf[letter] = this.state.sounds[at];
  }

  private index(): Float64Array {
    const { vocabulary } = this;
    const { codes, starts } = vocabulary.packed;
    const frequent = vocabulary.countingAtLeast(tuning.leastCount);
    const entries = new Float64Array(2 * frequent);
    let size = 0;
    for (let word = 0; word < frequent; word++) {
      if (vocabulary.lengthOf(word) < tuning.shortest || vocabulary.genuine[word] < 0.5) continue;
      entries[size++] = (this.skeletonKey(codes, starts[word], starts[word + 1]) >>> 0) * WORD_RANGE + word;
      entries[size++] = (this.soundKey(codes, starts[word], starts[word + 1]) >>> 0) * WORD_RANGE + word;
    }
    // Doubles that are not negative sort as their bits do, and those need no comparator.
    new BigUint64Array(entries.buffer, 0, size).sort();
    return entries.subarray(0, size);
  }
}
