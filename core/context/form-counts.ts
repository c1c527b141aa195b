import { grown } from "../collections/int-list.js";
import { WordLines } from "../collections/word-lines.js";
import { LINE_FEED } from "../words.js";

const TAB = 9;
const APOSTROPHE = 0x27;
const ZERO = 0x30;
const [CAPITAL_A, CAPITAL_Z, TO_LOWER] = [0x41, 0x5a, 0x20];
const USUAL_ROW_BYTES = 10;

/** The counts of written forms, summed by case-folded word. */
export class FormCounts {
  tokens = 0;
  /** Tokens with a dotless ı. */
  dotless = 0;
  hasElidedWord = false;
  private readonly words: WordLines;
  private capitalised: Float64Array;

  /** @param list rows of `form TAB count`, as CICCL writes them. Their letters A to Z are lowered in place. */
  constructor(
    private readonly fold: (form: string) => string,
    list: Buffer = Buffer.alloc(0),
  ) {
    const expected = Math.ceil(list.length / USUAL_ROW_BYTES);
    this.words = new WordLines(expected);
    this.capitalised = new Float64Array(expected);
    for (let at = 0; at < list.length; ) at = this.addRow(list, at);
  }

  add(form: string, count: number): void {
    const plain = form.includes("’") ? form.replaceAll("’", "'") : form;
    const word = this.fold(plain);
    this.note(this.words.add(word, count), count, word !== plain, word.endsWith("'"));
    if (form.includes("ı")) this.dotless += count;
  }

  has(word: string): boolean {
    return this.words.find(word) >= 0;
  }

  countOf(word: string): number {
    const id = this.words.find(word);
    return id < 0 ? 0 : this.words.counts[id];
  }

  capitalisedCountOf(word: string): number {
    const id = this.words.find(word);
    return id < 0 ? 0 : this.capitalised[id];
  }

  /** Every rule folds ASCII alike, so such a row needs no string. Returns where the next row starts. */
  private addRow(list: Buffer, from: number): number {
    let tab = from;
    let all = 0;
    while (tab < list.length && list[tab] !== TAB) all |= list[tab++];
    let end = tab + 1;
    let count = 0;
    let isWhole = true;
    for (; end < list.length && list[end] !== LINE_FEED; end++) {
      const digit = list[end] - ZERO;
      isWhole &&= digit >= 0 && digit <= 9;
      count = 10 * count + digit;
    }
    if (!isWhole || count > Number.MAX_SAFE_INTEGER) count = Number(list.toString("latin1", tab + 1, end));
    if (all >= 0x80) this.add(list.toString("utf8", from, tab), count);
    else this.addAscii(list, from, tab, count);
    return end + 1;
  }

  private addAscii(list: Buffer, from: number, to: number, count: number): void {
    let hasCapital = false;
    for (let at = from; at < to; at++) {
      if (list[at] < CAPITAL_A || list[at] > CAPITAL_Z) continue;
      list[at] |= TO_LOWER;
      hasCapital = true;
    }
    this.note(this.words.addBytes(list, from, to, count), count, hasCapital, list[to - 1] === APOSTROPHE);
  }

  private note(id: number, count: number, hasCapital: boolean, isElided: boolean): void {
    if (id >= this.capitalised.length) this.capitalised = grown(this.capitalised, id + 1);
    if (hasCapital) this.capitalised[id] += count;
    this.tokens += count;
    this.hasElidedWord ||= isElided;
  }
}
