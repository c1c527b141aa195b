import { isUtf8 } from "node:buffer";
import { grown, IntList } from "../collections/int-list.js";
import { WordTally } from "../collections/word-tally.js";
import { chunkScanner, Seam } from "./chunk-scanner.js";
import {
  afterElision,
  endOfPlainWord,
  Gap,
  gapOf,
  isUnspacedScript,
  LONGEST_WORD,
  startOfPlainWord,
  wordsInChunk,
} from "./chunk-words.js";
import { wholeOf } from "./line-end.js";
import { isDoubleEncoded } from "./not-prose.js";

const MOST_FORMS = 500_000;
const MOST_CHUNKS = 650_000;
const MOST_RECIPE_INTS = 1 << 23;
/** A recipe is: the number of words, the gap after the last, then (form, start, end, gap before) for each word. */
const RECIPE_HEAD = 2;
const RECIPE_WORD = 4;
/** A slot is: two hashes, the recipe's offset (0 if the slot is free), and a shortcut. */
const SLOT = 4;
const LARGE_TABLE = SLOT << 19;
/** A shortcut is a whole recipe in one number, for one word that starts its chunk: form, bytes after it, gap after it. */
const NO_SHORTCUT = -1;
const LONGEST_TAIL = 15;
const APOSTROPHE = 0x27;

const homeOf = (second: number): number => second >>> 8;

/**
 * Finds the words in UTF-8 text. The scanner only cuts at white space; the rules for words run once for
 * each distinct chunk, and their result, the chunk's recipe, is found again by 64 bits of hash.
 */
export class Tokenizer {
  private tally = new WordTally();

  /** The tokens of the last block: their number, then for each its form, byte offsets and the gap before it. */
  count = 0;
  form = new Int32Array(0);
  start = new Int32Array(0);
  end = new Int32Array(0);
  gap = new Uint8Array(0);

  /** Whether some text was passed over, for being in a script without spaces, not UTF-8, or double-encoded. */
  sawUnspacedScript = false;
  sawInvalidBytes = false;
  sawDoubleEncoding = false;

  private slots = new Int32Array(SLOT << 10);
  private readonly recipes = new IntList();
  private chunks = 0;
  /** Only written, so that the compiler keeps the reads of `fetchSlots`. */
  private readonly fetched = new Int32Array(1);
  private readonly scanner = chunkScanner();
  /** The gap after the last chunk. */
  private pending: number = Gap.break;

  private sawBrokenWord = false;

  /** @param isElided tells the words whose start, such as l', is to be passed over */
  constructor(private readonly isElided?: (form: string) => boolean) {
    this.recipes.push(0);
  }

  /** Every distinct word and half word since `forgetForms`; a token's `form` is an index here. */
  get forms(): string[] {
    return this.tally.words;
  }

  /** Whether it is time to forget the forms. */
  get isFull(): boolean {
    return this.forms.length > MOST_FORMS;
  }

  /** Bounds memory on endless input; form numbers start again from 0. */
  forgetForms(): void {
    this.tally = new WordTally();
    this.forgetRecipes();
  }

  tokenize(bytes: Buffer): void {
    this.reserve((bytes.length >> 1) + 1);
    this.count = 0;
    this.pending = Gap.break;
    for (let at = 0; at < bytes.length; ) {
      at = this.scanner.scan(bytes, at);
      this.fetchSlots();
      this.addTokens(bytes);
    }
    if (this.sawBrokenWord) this.joinBrokenWords(bytes);
  }

  /** Makes one token of the halves of each word that a line end broke. Its bytes then hold the mark and the line end. */
  private joinBrokenWords(bytes: Buffer): void {
    const { form, start, end, forms } = this;
    const gap = this.gap.subarray(0, this.count);
    let count = 0;
    for (let token = 0; token < gap.length; ) {
      if (gap[token] === Gap.hyphenatedLine) {
        const mark = bytes.toString("utf8", end[count - 1], start[token]);
        const whole = wholeOf(forms[form[count - 1]], mark, forms[form[token]]);
        if (whole.length <= LONGEST_WORD) {
          form[count - 1] = this.tally.add(whole, 0);
          end[count - 1] = end[token++];
          continue;
        }
      }
      const nextHalf = gap.indexOf(Gap.hyphenatedLine, token + 1);
      const stop = nextHalf < 0 ? gap.length : nextHalf;
      if (count < token) for (const column of [form, start, end, gap]) column.copyWithin(count, token, stop);
      count += stop - token;
      token = stop;
    }
    this.count = count;
    this.sawBrokenWord = false;
  }

  /** Draws the batch's slots into the cache. No branch waits for these reads, so their misses overlap. */
  private fetchSlots(): void {
    const { slots, fetched } = this;
    const { hashes, size } = this.scanner;
    const mask = slots.length - SLOT;
    let all = 0;
    for (let chunk = 0; chunk < size; chunk++) all |= slots[homeOf(hashes[2 * chunk + 1]) & mask];
    fetched[0] = all;
  }

  private addTokens(bytes: Buffer): void {
    const { form, start, end, gap } = this;
    const { edges, hashes, seams, size, offset } = this.scanner;
    let { count, pending } = this;
    for (let chunk = 0; chunk < size; chunk++) {
      // A line end breaks the run of words, but a hyphen before one line end is remembered.
      if (seams[chunk] !== Seam.spaces) {
        pending = seams[chunk] === Seam.lineEnd && pending === Gap.hyphen ? Gap.hyphenatedLine : Gap.break;
        if (pending === Gap.hyphenatedLine) this.sawBrokenWord = true;
      }
      const from = offset + edges[2 * chunk];
      let slot = this.slotOf(hashes[2 * chunk], hashes[2 * chunk + 1]);
      if (this.slots[slot + 2] === 0) slot = this.learn(bytes, chunk);
      const shortcut = this.slots[slot + 3];
      if (shortcut !== NO_SHORTCUT) {
        form[count] = shortcut >>> 6;
        start[count] = from;
        end[count] = offset + edges[2 * chunk + 1] - ((shortcut >>> 2) & LONGEST_TAIL);
        gap[count++] = pending;
        pending = shortcut & 3;
        continue;
      }
      const recipe = this.slots[slot + 2];
      const recipes = this.recipes.items;
      for (let word = 0, field = recipe + RECIPE_HEAD; word < recipes[recipe]; word++, field += RECIPE_WORD) {
        form[count] = recipes[field];
        start[count] = from + recipes[field + 1];
        end[count] = from + recipes[field + 2];
        gap[count++] = recipes[field + 1] === 0 ? pending : recipes[field + 3];
      }
      pending = recipes[recipe + 1];
    }
    this.count = count;
    this.pending = pending;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - SLOT;
    let slot = homeOf(second) & mask;
    while (slots[slot + 2] !== 0 && (slots[slot] !== first || slots[slot + 1] !== second)) slot = (slot + SLOT) & mask;
    return slot;
  }

  /** Returns the new recipe's slot. */
  private learn(bytes: Buffer, chunk: number): number {
    const { edges, hashes, offset } = this.scanner;
    const from = offset + edges[2 * chunk];
    const to = offset + edges[2 * chunk + 1];
    const wordStart = startOfPlainWord(bytes, from);
    const wordEnd = endOfPlainWord(bytes, wordStart, to);
    const isPlain = wordEnd > wordStart && !(this.isElided && bytes.subarray(wordStart, wordEnd).includes(APOSTROPHE));
    const isBare = wordEnd - wordStart === to - from;
    const form = !isPlain
      ? 0
      : isBare
        ? this.tally.add(bytes.toString("latin1", from, to), 0)
        : this.formOf(bytes, wordStart, wordEnd);

    if (this.chunks > MOST_CHUNKS || this.recipes.length > MOST_RECIPE_INTS) this.forgetRecipes();
    if (++this.chunks * SLOT > 0.65 * this.slots.length) this.enlarge();
    const recipe = this.recipes.length;
    if (isPlain) {
      this.recipes.push(1);
      this.recipes.push(wordEnd === to ? Gap.space : Gap.break);
      this.writeWord(form, wordStart - from, wordEnd - from, Gap.break);
    } else this.writeRecipe(bytes, from, to);
    const { items } = this.recipes;
    const tail = to - from - items[recipe + RECIPE_HEAD + 2];
    const simple = items[recipe] === 1 && items[recipe + RECIPE_HEAD + 1] === 0 && tail <= LONGEST_TAIL;
    const slot = this.slotOf(hashes[2 * chunk], hashes[2 * chunk + 1]);
    this.slots[slot] = hashes[2 * chunk];
    this.slots[slot + 1] = hashes[2 * chunk + 1];
    this.slots[slot + 2] = recipe;
    if (simple) this.recipes.length = recipe;
    this.slots[slot + 3] = simple ? (items[recipe + RECIPE_HEAD] << 6) | (tail << 2) | items[recipe + 1] : NO_SHORTCUT;
    return slot;
  }

  /** A plain word between signs has mostly been seen without them, and then needs no string. */
  private formOf(bytes: Buffer, from: number, to: number): number {
    const part = this.scanner.addPart(bytes, from, to);
    let slot = this.slotOf(this.scanner.hashes[2 * part], this.scanner.hashes[2 * part + 1]);
    if (this.slots[slot + 2] === 0) slot = this.learn(bytes, part);
    return this.slots[slot + 3] >>> 6;
  }

  private writeWord(form: number, start: number, end: number, gapBefore: number): void {
    this.recipes.push(form);
    this.recipes.push(start);
    this.recipes.push(end);
    this.recipes.push(gapBefore);
  }

  private enlarge(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * (old.length < LARGE_TABLE ? 8 : 2));
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      const slot = this.slotOf(old[from], old[from + 1]);
      for (let field = 0; field < SLOT; field++) this.slots[slot + field] = old[from + field];
    }
  }

  private writeRecipe(bytes: Buffer, from: number, to: number): void {
    const { recipes } = this;
    const chunk = bytes.toString("utf8", from, to);
    const ascii = chunk.length === to - from && !chunk.includes("\ufffd");
    const valid = ascii || isUtf8(bytes.subarray(from, to));
    this.sawInvalidBytes ||= !valid;
    this.sawUnspacedScript ||= !ascii && isUnspacedScript(chunk);
    const garbled = !ascii && isDoubleEncoded(chunk);
    this.sawDoubleEncoding ||= garbled;
    const { isElided } = this;
    const found = valid && !garbled ? wordsInChunk(chunk) : [];
    const words = isElided ? found.map((word) => afterElision(chunk, word, isElided)) : found;
    recipes.push(words.length);
    recipes.push(words.length > 0 ? gapOf(chunk.slice(words[words.length - 1].end)) : Gap.break);
    let unit = 0;
    let byte = 0;
    for (const word of words) {
      const between = chunk.slice(unit, word.start);
      const wordStart = ascii ? word.start : byte + Buffer.byteLength(between);
      byte = ascii ? word.end : wordStart + Buffer.byteLength(chunk.slice(word.start, word.end));
      this.writeWord(
        this.tally.add(word.form, 0),
        wordStart,
        byte,
        unit > 0 && between.trim() === "" ? Gap.space : Gap.break,
      );
      unit = word.end;
    }
  }

  private forgetRecipes(): void {
    this.slots.fill(0);
    this.recipes.length = 1;
    this.chunks = 0;
  }

  private reserve(tokens: number): void {
    this.form = grown(this.form, tokens);
    this.start = grown(this.start, tokens);
    this.end = grown(this.end, tokens);
    this.gap = grown(this.gap, tokens);
  }
}
