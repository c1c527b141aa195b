import { EMPTY_HASH } from "../../../collections/hash.js";
import { IntList } from "../../../collections/int-list.js";
import { KeyIds } from "../../../collections/key-ids.js";
import { ROOM } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { hashGrams } from "./letter-model.js";

const ORDER = TUNING.letters.order;
/** The gram of no characters. */
export const ROOT = 0;

/** The grams of a vocabulary, numbered so that each comes after its parts. */
export interface LetterPaths {
  /** By gram: its hash, its length, and the gram without its first character and without its last. */
  hashes: Int32Array;
  lengths: Int32Array;
  shorter: Int32Array;
  contexts: Int32Array;
  /** The gram of edges that stands before every word. */
  start: number;
  /** For each character and the end of each word, the longest gram that ends there. */
  paths: Int32Array;
  /** The words in the order of their paths, and by word where its path starts and ends. */
  order: Int32Array;
  pathStarts: Int32Array;
  pathEnds: Int32Array;
}

/** The words are taken in alphabetical order, so the rare grams of neighbours lie together in memory. */
export function letterPathsOf(vocabulary: Vocabulary): LetterPaths {
  const { codes, starts } = vocabulary.packed;
  const ids = new KeyIds(4 * vocabulary.size);
  const [lengths, shorter, contexts] = [new IntList(), new IntList(), new IntList()];
  const hashes = new Int32Array(ROOM * ORDER);

  function create(hash: number, length: number, shorterGram: number, context: number): number {
    lengths.push(length);
    shorter.push(shorterGram);
    contexts.push(context);
    return ids.add(hash);
  }

  /** The longest gram that ends at the place of this row of hashes, which is made if need be. */
  function gramAt(row: number, previous: number): number {
    let length = Math.min(ORDER, lengths.items[previous] + 1);
    let gram = ids.find(hashes[row + length - 1]);
    // A hash that names a gram of another length is a collision, and counts as unknown.
    while (length > 0 && (gram < 0 || lengths.items[gram] !== length))
      gram = --length > 0 ? ids.find(hashes[row + length - 1]) : ROOT;
    for (; length < ORDER && length <= lengths.items[previous] && ids.find(hashes[row + length]) < 0; length++) {
      let context = previous;
      while (lengths.items[context] > length) context = shorter.items[context];
      gram = create(hashes[row + length], length + 1, gram, context);
    }
    return gram;
  }

  let start = create(EMPTY_HASH, 0, ROOT, ROOT);
  hashGrams(codes, 0, 0, hashes);
  for (let length = 1; length < ORDER; length++) start = create(hashes[length - 1], length, start, start);

  const paths = new Int32Array(starts[vocabulary.size] + vocabulary.size);
  const [pathStarts, pathEnds] = [new Int32Array(vocabulary.size), new Int32Array(vocabulary.size)];
  let size = 0;
  for (const word of vocabulary.state.alphabetical) {
    pathStarts[word] = size;
    hashGrams(codes, starts[word], starts[word + 1], hashes);
    for (let place = 0, gram = start; place <= vocabulary.lengthOf(word); place++) {
      gram = gramAt(place * ORDER, gram);
      paths[size++] = gram;
    }
    pathEnds[word] = size;
  }
  return {
    hashes: ids.keys(),
    lengths: lengths.toArray(),
    shorter: shorter.toArray(),
    contexts: contexts.toArray(),
    start,
    paths,
    order: vocabulary.state.alphabetical,
    pathStarts,
    pathEnds,
  };
}
