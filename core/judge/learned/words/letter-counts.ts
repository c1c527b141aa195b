import { KeyTable } from "../../../collections/key-table.js";
import type { LettersState } from "../model.js";
import { TUNING } from "../tuning.js";
import { type LetterPaths, ROOT } from "./letter-paths.js";

const { order: ORDER, discount: DISCOUNT, unseen: UNSEEN } = TUNING.letters;

/** A gram's fields: its count, and as a context the total and the number of what follows it. */
const COUNT = 0;
const TOTAL = 1;
const FOLLOWERS = 2;
/** Where the gram without its first character starts. */
const SHORTER = 3;
const WIDTH = 4;

const atMostOne = (value: number): number => Math.min(value, 1);
const positive = (value: number): number => Math.max(value, 0);
const keptOf = (count: number): number => count - DISCOUNT * atMostOne(count);
/** Less than one whole word in a context says less than one whole word would. */
const slackOf = (total: number): number => (total < 0.99 ? 1 - total : 0.01);

/** Learns the letter model: interpolated Kneser-Ney smoothing over fractional counts of the vocabulary's words. */
export class LetterCounts {
  /** The fields of each gram side by side, so that it costs one cache line. */
  private readonly grams: Float32Array;
  private readonly links: Int32Array;
  private readonly weights: Float32Array;
  private chain = new Int32Array(ORDER + 1);
  private earlierChain = new Int32Array(ORDER + 1);
  private readonly removed = new Float64Array(ORDER + 1);
  /** Only written, to draw a word's grams into the cache side by side. */
  private readonly fetched = new Int32Array(1);

  /** @param genuine by word: how far it counts */
  constructor(
    private readonly traced: LetterPaths,
    genuine: Float32Array,
  ) {
    const { shorter, contexts, paths, order, pathStarts, pathEnds } = traced;
    const grams = new Float32Array(WIDTH * shorter.length);
    const links = new Int32Array(grams.buffer);
    const weights = genuine.slice();
    for (const word of order)
      for (let at = pathStarts[word]; at < pathEnds[word]; at++) grams[paths[at] * WIDTH + COUNT] += weights[word];
    // A gram comes after its shorter form, so one backward sweep passes the counts down.
    for (let gram = shorter.length - 1; gram > ROOT; gram--) {
      const count = grams[gram * WIDTH + COUNT];
      links[gram * WIDTH + SHORTER] = shorter[gram] * WIDTH;
      grams[shorter[gram] * WIDTH + COUNT] += atMostOne(count);
      grams[contexts[gram] * WIDTH + TOTAL] += count;
      grams[contexts[gram] * WIDTH + FOLLOWERS] += atMostOne(count);
    }
    this.grams = grams;
    this.links = links;
    this.weights = weights;
  }

  /** Fills in the probability of each of these words, as if it had not been counted. */
  probabilitiesWithout(words: Int32Array, probabilities: Float64Array): Float64Array {
    for (const word of words) probabilities[word] = this.probabilityWithout(word);
    return probabilities;
  }

  private probabilityWithout(word: number): number {
    const { grams, links, removed } = this;
    const { paths, pathStarts, pathEnds, start } = this.traced;
    const from = pathStarts[word];
    const to = pathEnds[word];
    let fetched = 0;
    for (let at = from; at < to; at++) fetched |= links[links[links[paths[at] * WIDTH + SHORTER] + SHORTER]];
    this.fetched[0] = fetched;
    let product = 1;
    let contextLength = this.fillChain(start, this.earlierChain);
    for (let at = from; at < to; at++) {
      const { chain, earlierChain } = this;
      const known = this.fillChain(paths[at], chain);
      removed[known] = this.weights[word];
      for (let length = known; length > 0; length--) {
        const count = grams[chain[length] + COUNT];
        removed[length - 1] = atMostOne(count) - atMostOne(positive(count - removed[length]));
      }
      let probability = UNSEEN;
      for (let length = 1; length <= ORDER && length <= contextLength + 1; length++) {
        const own = length <= known;
        const count = own ? positive(grams[chain[length] + COUNT] - removed[length]) : 0;
        const total = grams[earlierChain[length - 1] + TOTAL] - (own ? removed[length] : 0);
        const followers = grams[earlierChain[length - 1] + FOLLOWERS] - (own ? removed[length - 1] : 0);
        const spare = DISCOUNT * positive(followers) + slackOf(total);
        probability = (keptOf(count) + spare * probability) / (positive(total) + slackOf(total));
      }
      product *= probability;
      contextLength = known;
      this.chain = earlierChain;
      this.earlierChain = chain;
    }
    return product;
  }

  /** The model for any other spelling. */
  finished(): LettersState {
    const { grams } = this;
    const { hashes, lengths, shorter, contexts, start, paths, pathEnds } = this.traced;
    const endsWord = new Uint8Array(hashes.length);
    for (const end of pathEnds) for (let gram = paths[end - 1]; gram !== ROOT; gram = shorter[gram]) endsWord[gram] = 1;
    /** By gram: the probability of its last character, and as a context what backing off all the way costs. */
    const [probabilities, backOffs] = [new Float32Array(hashes.length), new Float32Array(hashes.length)];
    const totalOf = (context: number): number =>
      grams[context * WIDTH + TOTAL] + slackOf(grams[context * WIDTH + TOTAL]);
    const spareOf = (context: number): number =>
      DISCOUNT * grams[context * WIDTH + FOLLOWERS] + slackOf(grams[context * WIDTH + TOTAL]);
    probabilities[ROOT] = UNSEEN;
    backOffs[ROOT] = spareOf(ROOT) / totalOf(ROOT);
    const factors = new Float32Array(hashes.length);
    for (let gram = ROOT + 1; gram < hashes.length; gram++) {
      const context = contexts[gram];
      probabilities[gram] =
        (keptOf(grams[gram * WIDTH + COUNT]) + spareOf(context) * probabilities[shorter[gram]]) / totalOf(context);
      backOffs[gram] = backOffs[shorter[gram]] * (lengths[gram] < ORDER ? spareOf(gram) / totalOf(gram) : 1);
      factors[gram] = (probabilities[gram] / backOffs[context]) * (endsWord[gram] ? 1 : backOffs[gram]);
    }
    const table = KeyTable.withRoomFor(hashes.length);
    for (let gram = ROOT + 1; gram < hashes.length; gram++) table.set(hashes[gram], factors[gram]);
    return { factors: table.slots, start: backOffs[start], unknown: UNSEEN * backOffs[ROOT] };
  }

  /** Fills `chain` with the offsets of the gram's endings, by length, and returns its length. */
  private fillChain(gram: number, chain: Int32Array): number {
    const length = this.traced.lengths[gram];
    for (let at = length, offset = gram * WIDTH; at > 0; at--, offset = this.links[offset + SHORTER])
      chain[at] = offset;
    return length;
  }
}
