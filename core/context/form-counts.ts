import { Buffer } from "node:buffer";
import { bitsFor, EMPTY_HASH, extendHash } from "../collections/hash.js";
import { grown } from "../collections/int-list.js";
import { WordLines } from "../collections/word-lines.js";
import { endOfLines, LINE_FEED } from "../words.js";

const TAB = 9;
const APOSTROPHE = 0x27;
const ZERO = 0x30;

const lowered = (code: number): number => (code >= 0x41 && code <= 0x5a ? code | 0x20 : code);

interface Sums {
  forms: number;
  count: number;
  capitalised: number;
}

/** The counts of written forms, summed by case-folded word. */
export class FormCounts {
  tokens = 0;
  /** Tokens with a dotless ı. */
  dotless = 0;
  hasElidedWord = false;
  /** Every rule folds ASCII alike, so such rows stay in the list. A slot has one's offset + 1, by the hash of its word. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  private readonly others = new WordLines(0);
  private capitalised = new Float64Array(0);

  /** @param list rows of `form TAB count`, as CICCL writes them */
  constructor(
    private readonly fold: (form: string) => string,
    private readonly list: Buffer = Buffer.alloc(0),
  ) {
    const bits = bitsFor(1.5 * endOfLines(list).lines + 2);
    this.slots = new Int32Array(1 << bits);
    this.shift = 32 - bits;
    for (let at = 0; at < list.length; ) at = this.addRow(at);
  }

  add(form: string, count: number): void {
    const plain = form.includes("’") ? form.replaceAll("’", "'") : form;
    const word = this.fold(plain);
    const id = this.others.add(word, count);
    this.capitalised = grown(this.capitalised, id + 1);
    if (word !== plain) this.capitalised[id] += count;
    this.tokens += count;
    this.hasElidedWord ||= word.endsWith("'");
    if (form.includes("ı")) this.dotless += count;
  }

  has(word: string): boolean {
    return this.sumsOf(word).forms > 0;
  }

  countOf(word: string): number {
    return this.sumsOf(word).count;
  }

  capitalisedCountOf(word: string): number {
    return this.sumsOf(word).capitalised;
  }

  /** How many tokens have a letter that is not ASCII. It reads all such words. */
  tokensWith(letter: string): number {
    const { others } = this;
    const words = new TextDecoder().decode(others.slice(0, others.size)).split("\n");
    return words.reduce((sum, word, id) => sum + (word.includes(letter) ? others.counts[id] : 0), 0);
  }

  /** Returns where the next row starts. */
  private addRow(from: number): number {
    const { list, slots } = this;
    let tab = from;
    let all = 0;
    let hash = EMPTY_HASH;
    for (; tab < list.length && list[tab] !== TAB; tab++) {
      all |= list[tab];
      hash = extendHash(hash, lowered(list[tab]));
    }
    let end = tab;
    while (end < list.length && list[end] !== LINE_FEED) end++;
    if (all >= 0x80) {
      this.add(list.toString("utf8", from, tab), this.countAfter(tab));
      return end + 1;
    }
    let slot = hash >>> this.shift;
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = from + 1;
    this.tokens += this.countAfter(tab);
    if (list[tab - 1] === APOSTROPHE) this.hasElidedWord = true;
    return end + 1;
  }

  private countAfter(tab: number): number {
    const { list } = this;
    let end = tab + 1;
    let count = 0;
    let isWhole = true;
    for (; end < list.length && list[end] !== LINE_FEED; end++) {
      const digit = list[end] - ZERO;
      isWhole &&= digit >= 0 && digit <= 9;
      count = 10 * count + digit;
    }
    return isWhole && count <= Number.MAX_SAFE_INTEGER ? count : Number(list.toString("latin1", tab + 1, end));
  }

  private sumsOf(word: string): Sums {
    const { list, slots, others } = this;
    const id = others.find(word);
    const sums = { forms: Number(id >= 0), count: others.counts[id] ?? 0, capitalised: this.capitalised[id] ?? 0 };
    let hash = EMPTY_HASH;
    for (let i = 0; i < word.length; i++) hash = extendHash(hash, word.charCodeAt(i));
    for (let slot = hash >>> this.shift; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const from = slots[slot] - 1;
      let [same, hasCapital] = [0, false];
      for (; same < word.length && lowered(list[from + same]) === word.charCodeAt(same); same++)
        hasCapital ||= list[from + same] !== word.charCodeAt(same);
      if (same < word.length || list[from + same] !== TAB) continue;
      const count = this.countAfter(from + same);
      sums.forms++;
      sums.count += count;
      if (hasCapital) sums.capitalised += count;
    }
    return sums;
  }
}
