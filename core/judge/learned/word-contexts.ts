import type { WordId } from "../../anagram/anagram-key.js";
import { EMPTY_HASH, extendHash } from "../../collections/hash.js";
import { KeyIds } from "../../collections/key-ids.js";
import { KeyTable } from "../../collections/key-table.js";
import { KeyTally } from "../../collections/key-tally.js";
import { BIGRAM_WIDTH, BigramCounts, type BigramRows, BOUNDARY } from "../../context/bigram-counts.js";
import { TypeReader, type TypeTable, type WordType } from "../../lexicon/type-table.js";
import type { WordContextsState } from "./model.js";
import { capitalsOf } from "./subject.js";
import { TUNING } from "./tuning.js";
import { NO_WORD, type Vocabulary } from "./vocabulary.js";

const ANY_NEIGHBOUR = 1;

/** Ever finer classes of word, by capitals and last letters: a stand-in for the part of speech. */
function classesOf(type: WordType): number[] {
  const { word } = type;
  const byCapitals = extendHash(EMPTY_HASH, capitalsOf(type));
  const byLast = extendHash(byCapitals, word.charCodeAt(word.length - 1));
  const byTwo = extendHash(byLast, word.charCodeAt(word.length - 2) | 0);
  return [byCapitals, byLast, byTwo];
}

const sideKey = (wordClass: number, side: number, neighbour: WordId): number =>
  extendHash(extendHash(wordClass, side), neighbour);

/** Finds the vocabulary's word for an id. Of two words with one id, it gives the more frequent. */
function wordsById(ids: Int32Array): (id: WordId) => number {
  const slots = new KeyIds(ids.length);
  const words = new Int32Array(ids.length + 1).fill(NO_WORD);
  ids.forEach((id, word) => {
    const slot = slots.add(id) + 1;
    if (words[slot] === NO_WORD) words[slot] = word;
  });
  return (id) => words[slots.find(id) + 1];
}

const VARIETY = 0;
const COVERED = 1;
const sideAt = (word: number, side: number): number => 4 * word + 2 * side;

function sidesOf(ids: Int32Array, bigrams: BigramRows, unit: number): Float32Array {
  const wordOf = wordsById(ids);
  const sides = new Float32Array(sideAt(ids.length, 0));
  for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) {
    for (let side = 0; side < 2; side++) {
      const word = wordOf(bigrams[at + 1 - side]);
      if (word === NO_WORD) continue;
      sides[sideAt(word, side) + VARIETY]++;
      sides[sideAt(word, side) + COVERED] += bigrams[at + 2] / unit;
    }
  }
  return sides;
}

export function describeContexts(types: TypeTable, bigrams: BigramRows, unit: number): WordContextsState {
  const besideRare = new KeyTally();
  const reader = new TypeReader(types);
  for (let row = 0; row < reader.size; row++) {
    const type = reader.typeAt(row);
    const { count, neighbours } = type;
    if (count > TUNING.context.rareCount * unit) continue;
    for (const wordClass of classesOf(type)) {
      for (let at = 0; at < neighbours.length; at += 2) {
        const side = neighbours[at + 1] < 0 ? 0 : 1;
        besideRare.add(sideKey(wordClass, side, neighbours[at]), 1);
        besideRare.add(sideKey(wordClass, side, ANY_NEIGHBOUR), 1);
      }
    }
  }
  const { ids } = types;
  return { bigrams, ids, sides: sidesOf(ids, bigrams, unit), besideRare: besideRare.table(1).slots, unit };
}

/** What running text adds: whether a type stands where its supposed correction does (Whitelaw et al. 2009, 3.2.1). */
export class WordContexts {
  readonly bigrams: BigramCounts;
  readonly ids: Int32Array;
  readonly wordOf: (id: WordId) => number;
  /** The input's tokens, in units. */
  readonly tokens: number;
  /** The last type that was asked about, and how usual each of its neighbours is. */
  private lastType: WordType | undefined;
  private readonly usual: number[] = [];
  /** How well it fits each word that was asked about. */
  private readonly fits = new Map<number, number>();

  private readonly besideRare: KeyTable;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly state: WordContextsState,
  ) {
    this.bigrams = BigramCounts.of(state.bigrams);
    this.ids = state.ids;
    this.wordOf = wordsById(state.ids);
    this.besideRare = new KeyTable(state.besideRare);
    this.tokens =
      vocabulary.state.inputCounts.reduce((sum, count, word) => sum + count * vocabulary.state.represents[word], 0) /
      state.unit;
  }

  /** How many times as often the second word follows the first as it would by chance. */
  attraction(first: number, second: number): number {
    const share = Math.max(1, this.vocabulary.state.inputCounts[second] / this.state.unit) / this.tokens;
    return (this.beside(first, 1, this.ids[second], share) / share) ** TUNING.context.attractionPower;
  }

  /** How much better the type's neighbours suit a phrase from `first` to `last` than they suit any rare word. */
  fit(type: WordType, first: number, last: number): number {
    const { neighbours } = type;
    if (type !== this.lastType) {
      this.lastType = type;
      this.fits.clear();
      const classes = classesOf(type);
      for (let at = 0; at < neighbours.length; at += 2)
        this.usual[at / 2] = this.besideRareWord(type, neighbours[at + 1] < 0 ? 0 : 1, neighbours[at], classes);
    }
    if (first !== last) return this.phraseFit(neighbours, first, last);
    const fit = this.fits.get(first) ?? this.phraseFit(neighbours, first, last);
    this.fits.set(first, fit);
    return fit;
  }

  private phraseFit(neighbours: Int32Array, first: number, last: number): number {
    let logRatio = 0;
    let witnesses = 0;
    for (let at = 0; at < neighbours.length; at += 2) {
      const side = neighbours[at + 1] < 0 ? 0 : 1;
      const usual = this.usual[at / 2];
      // A neighbour that repeats is mostly one phrase or one text repeated.
      const weight = Math.sqrt(Math.abs(neighbours[at + 1]) / this.state.unit);
      logRatio += weight * Math.log(this.beside(side === 0 ? first : last, side, neighbours[at], usual) / usual);
      witnesses += weight / 2;
    }
    // Related words share contexts too, so a good fit proves only so much. A bad one is not capped.
    return (
      1 /
      (Math.exp(
        -TUNING.context.bias -
          TUNING.context.weight * logRatio * Math.min(1, TUNING.context.mostWitnesses / Math.max(1, witnesses)),
      ) +
        1 / TUNING.context.cap)
    );
  }

  /** The probability of this neighbour on that side of the word: Witten-Bell, falling back on `usual`. */
  private beside(word: number, side: number, neighbour: WordId, usual: number): number {
    const together =
      side === 0 ? this.bigrams.get(neighbour, this.ids[word]) : this.bigrams.get(this.ids[word], neighbour);
    const count = this.vocabulary.state.inputCounts[word] / this.state.unit;
    const unseen = this.state.sides[sideAt(word, side) + VARIETY] + TUNING.priors.neighbours;
    return (
      (together / this.state.unit +
        (unseen + Math.max(0, count - this.state.sides[sideAt(word, side) + COVERED])) * usual) /
      (count + unseen)
    );
  }

  /** The probability of this neighbour on that side of a rare word like this one. */
  besideRareWord(type: WordType, side: number, neighbour: WordId, classes = classesOf(type)): number {
    const word = neighbour === BOUNDARY ? NO_WORD : this.wordOf(neighbour);
    const count = word === NO_WORD ? 1 : Math.max(1, this.vocabulary.state.inputCounts[word] / this.state.unit);
    let probability = count / this.tokens;
    for (const wordClass of classes) {
      const all = this.besideRare.get(sideKey(wordClass, side, ANY_NEIGHBOUR));
      const imagined = 0.3 * all + TUNING.priors.counts;
      probability =
        (Math.max(0, this.besideRare.get(sideKey(wordClass, side, neighbour)) - 1) + imagined * probability) /
        (all + imagined);
    }
    return probability;
  }
}
