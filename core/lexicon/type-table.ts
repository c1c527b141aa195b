import { wordId } from "../anagram/anagram-key.js";
import { IntList } from "../collections/int-list.js";
import { type CountedList, listOfWords, WordReader } from "../collections/word-list.js";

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

/** Many types, by column. */
export interface TypeTable extends CountedList {
  ids: Int32Array;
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

/** Makes each type of a table when it is asked for, so that none lives long enough to burden the collector. */
export class TypeReader extends WordReader {
  constructor(private readonly table: TypeTable) {
    super(table);
  }

  typeAt(row: number): WordType {
    const { table } = this;
    const from = table.neighbourStarts[row];
    const to = table.neighbourStarts[row + 1];
    return {
      word: this.wordAt(row),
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

  all(): WordType[] {
    return Array.from({ length: this.size }, (_, row) => this.typeAt(row));
  }
}

export const emptyTable = (size: number): TypeTable => ({
  text: new Uint8Array(0),
  starts: new Int32Array(size + 1),
  ids: new Int32Array(size),
  counts: new Float64Array(size),
  capitalised: new Float64Array(size),
  background: new Float64Array(size),
  foreign: new Float64Array(size),
  keep: new Uint8Array(size),
  inDictionary: new Uint8Array(size),
  cooccurrences: new Int32Array(size),
  neighbourStarts: new Int32Array(size + 1),
  neighbours: NO_NEIGHBOURS,
});

export function tableOf(types: readonly WordType[]): TypeTable {
  const table = { ...emptyTable(types.length), ...listOfWords(types.map((type) => type.word)) };
  const neighbours = new IntList();
  types.forEach((type, row) => {
    table.ids[row] = wordId(type.word);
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
