import { EMPTY_HASH, extendHash } from "../../../collections/hash.js";
import { IntList } from "../../../collections/int-list.js";
import { KeyIds } from "../../../collections/key-ids.js";
import type { KeyTally } from "../../../collections/key-tally.js";
import { type Alignment, EDGE, EditKind, NONE } from "./alignment.js";

/** Up to two characters become up to two others (Whitelaw et al. 2009), between a left and a right neighbour. */
export interface Edit {
  left: number;
  from: [number, number];
  to: [number, number];
  right: number;
}

const WIDTH = 6;
const hashOf = (hash: number, code: number): number => (code === NONE ? hash : extendHash(hash, code));

/** An edit is known at four levels: alone, with its left neighbour, with its right, and with both. */
export const LEVELS = 4;
export const hasLeft = (level: number): boolean => (level & 1) !== 0;
export const hasRight = (level: number): boolean => (level & 2) !== 0;

/** Names the stretch of a word where the edit can happen, in the way that `tallyStretches` does. */
export function stretchKey({ left, from, right }: Edit, level: number): number {
  const start = hasLeft(level) ? extendHash(EMPTY_HASH, left) : EMPTY_HASH;
  const middle = hashOf(hashOf(start, from[0]), from[1]);
  return hasRight(level) ? extendHash(middle, right) : middle;
}

export function editKey(edit: Edit, level: number): number {
  return extendHash(extendHash(extendHash(stretchKey(edit, level), edit.to[0]), edit.to[1]), level + 8 * kindOf(edit));
}

/** Adds the amount for every stretch of up to four characters of a word, its edges included, and each empty one between them. */
export function tallyStretches(
  codes: Int32Array,
  from: number,
  to: number,
  tally: Pick<KeyTally, "add">,
  amount: number,
): void {
  tally.add(EMPTY_HASH, amount * (to - from + 1));
  // The two edges are one stretch when they stand alone, so it is counted once.
  for (let start = from - 1; start < to; start++) {
    for (let end = start, hash = EMPTY_HASH; end <= to && end <= start + 3; end++) {
      hash = extendHash(hash, end < from || end === to ? EDGE : codes[end]);
      tally.add(hash, amount);
    }
  }
}

/** Two adjacent edits taken as one have none of the single kinds. */
export const SUBSTRING = 6;

export function kindOf({ left, from, to }: Edit): number {
  if (from[1] !== NONE || to[1] !== NONE) return from[0] === to[1] && from[1] === to[0] ? EditKind.swap : SUBSTRING;
  if (to[0] === NONE) return from[0] === left ? EditKind.undoubling : EditKind.deletion;
  if (from[0] === NONE) return to[0] === left ? EditKind.doubling : EditKind.insertion;
  return EditKind.substitution;
}

export const reversed = ({ left, from, to, right }: Edit): Edit => ({ left, from: to, to: from, right });

export const textOf = (codes: number[]): string => String.fromCodePoint(...codes.filter((code) => code > EDGE));

export const NO_EDIT = -1;

/** Numbers the edits that turn up, so that what is known of each is worked out once. */
export class EditCatalogue {
  private readonly ids = new KeyIds();
  private readonly fields = new IntList();
  private readonly kinds = new IntList();

  static sizeOf(rows: Int32Array): number {
    return rows.length / WIDTH;
  }

  /** The edits in the order of their numbers. */
  get rows(): Int32Array {
    return this.fields.items.subarray(0, this.fields.length);
  }

  /** The number here of an edit among another catalogue's rows. */
  addRow(rows: Int32Array, id: number): number {
    for (let field = 0; field < WIDTH; field++) this.fields.push(rows[id * WIDTH + field]);
    return this.numberLast();
  }

  /** The number of the alignment's edits from `first` to `last` taken as one, if they span two characters at most. */
  add(alignment: Alignment, first: number, last: number): number {
    const wordFrom = alignment.wordFrom[first];
    const typoFrom = alignment.typoFrom[first];
    const taken = alignment.wordTo[last] - wordFrom;
    const put = alignment.typoTo[last] - typoFrom;
    if (taken > 2 || put > 2) return NO_EDIT;
    const { fields } = this;
    fields.push(alignment.wordAt(wordFrom - 1));
    for (let i = 0; i < 2; i++) fields.push(i < taken ? alignment.wordAt(wordFrom + i) : NONE);
    for (let i = 0; i < 2; i++) fields.push(i < put ? alignment.typoAt(typoFrom + i) : NONE);
    fields.push(alignment.wordAt(wordFrom + taken));
    return this.numberLast();
  }

  /** Numbers the row that was just appended, and drops it if it is there already. */
  private numberLast(): number {
    const { fields } = this;
    const start = fields.length - WIDTH;
    let hash = EMPTY_HASH;
    for (let at = start; at < fields.length; at++) hash = extendHash(hash, fields.items[at]);
    let id = this.ids.add(hash);
    // Two edits must never share a number, or a word's verdict would depend on the words judged before it.
    while (!this.isSame(id * WIDTH, start)) id = this.ids.add(++hash | 0);
    fields.length = this.ids.size * WIDTH;
    if (id === this.kinds.length) this.kinds.push(kindOf(this.at(id)));
    return id;
  }

  private isSame(one: number, other: number): boolean {
    const { items } = this.fields;
    for (let field = 0; field < WIDTH; field++) if (items[one + field] !== items[other + field]) return false;
    return true;
  }

  kindAt(id: number): number {
    return this.kinds.items[id];
  }

  at(id: number): Edit {
    const { items } = this.fields;
    const at = id * WIDTH;
    return {
      left: items[at],
      from: [items[at + 1], items[at + 2]],
      to: [items[at + 3], items[at + 4]],
      right: items[at + 5],
    };
  }
}
