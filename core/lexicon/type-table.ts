import { IntList } from "../collections/int-list.js";

/** A case-folded word with all that the inputs say about it. */
export interface WordType {
  word: string;
  count: number;
  /** How much of `count` was written with a capital. */
  capitalised: number;
  background: number;
  /** The highest count in any foreign list. */
  foreign: number;
  keep: boolean;
  inDictionary: boolean;
  /** From text: how many different words stand beside it (TISC's co-occurrence count). */
  cooccurrences: number;
  /** From text: its commonest neighbours as (word id, count), with the count negative for those on the left. */
  neighbours: Int32Array;
}

/** Many types, by column, most frequent first. */
export interface TypeTable {
  words: string[];
  counts: Float64Array;
  capitalised: Float64Array;
  background: Float64Array;
  foreign: Float64Array;
  keep: Uint8Array;
  inDictionary: Uint8Array;
  cooccurrences: Int32Array;
  neighbourStarts: Int32Array;
  neighbours: Int32Array;
}

const NO_NEIGHBOURS = new Int32Array(0);

export function unseenType(word: string): WordType {
  return {
    word,
    count: 0,
    capitalised: 0,
    background: 0,
    foreign: 0,
    keep: false,
    inDictionary: false,
    cooccurrences: 0,
    neighbours: NO_NEIGHBOURS,
  };
}

export function typeAt(table: TypeTable, row: number): WordType {
  const from = table.neighbourStarts[row];
  const to = table.neighbourStarts[row + 1];
  return {
    word: table.words[row],
    count: table.counts[row],
    capitalised: table.capitalised[row],
    background: table.background[row],
    foreign: table.foreign[row],
    keep: table.keep[row] === 1,
    inDictionary: table.inDictionary[row] === 1,
    cooccurrences: table.cooccurrences[row],
    neighbours: to > from ? table.neighbours.subarray(from, to) : NO_NEIGHBOURS,
  };
}

export function tableOf(types: readonly WordType[]): TypeTable {
  const size = types.length;
  const table = {
    words: types.map((type) => type.word),
    counts: new Float64Array(size),
    capitalised: new Float64Array(size),
    background: new Float64Array(size),
    foreign: new Float64Array(size),
    keep: new Uint8Array(size),
    inDictionary: new Uint8Array(size),
    cooccurrences: new Int32Array(size),
    neighbourStarts: new Int32Array(size + 1),
  };
  const neighbours = new IntList();
  types.forEach((type, row) => {
    table.counts[row] = type.count;
    table.capitalised[row] = type.capitalised;
    table.background[row] = type.background;
    table.foreign[row] = type.foreign;
    table.keep[row] = type.keep ? 1 : 0;
    table.inDictionary[row] = type.inDictionary ? 1 : 0;
    table.cooccurrences[row] = type.cooccurrences;
    for (let i = 0; i < type.neighbours.length; i++) neighbours.push(type.neighbours[i]);
    table.neighbourStarts[row + 1] = neighbours.length;
  });
  return { ...table, neighbours: neighbours.toArray() };
}
