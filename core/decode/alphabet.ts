/** Starts each line in the model's text. */
export const LINE_START = 0;
export const SPACE = 1;
/** Stands for every character that is too rare for a symbol of its own. */
export const RARE = 2;
export const SYMBOLS = 256;

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}]/u;
const DIGIT = /\p{N}/u;
/** Layout, invisible marks and halves of astral characters are never read as anything else, nor written. */
const UNREADABLE = /[\p{C}\p{Z}\ufffd]/u;

export const isWordCharacter = (character: string | undefined): boolean =>
  character !== undefined && WORD_CHARACTER.test(character);

/** Numbers the commonest characters of a corpus, commonest first, so that each fits a byte. */
export class Alphabet {
  readonly inWord = new Uint8Array(SYMBOLS);
  readonly isCapital = new Uint8Array(SYMBOLS);
  readonly isDigit = new Uint8Array(SYMBOLS);
  /** The small letter's code, by which words are told apart. */
  readonly folded = new Int32Array(SYMBOLS);
  /** What the character model sees: all digits are one to it. */
  readonly modelled = Uint8Array.from({ length: SYMBOLS }, (_, symbol) => symbol);
  private readonly symbols = new Uint8Array(1 << 16).fill(RARE);

  /** @param codes the UTF-16 code of each symbol */
  constructor(readonly codes: Int32Array) {
    let digit: number | undefined;
    codes.forEach((code, symbol) => {
      if (symbol === LINE_START || symbol === RARE) return;
      const character = String.fromCharCode(code);
      this.symbols[code] = symbol;
      this.inWord[symbol] = Number(isWordCharacter(character));
      this.folded[symbol] = character.toLowerCase().charCodeAt(0);
      this.isCapital[symbol] = Number(this.folded[symbol] !== code);
      if (!DIGIT.test(character)) return;
      digit ??= symbol;
      this.isDigit[symbol] = 1;
      this.modelled[symbol] = digit;
      this.folded[symbol] = 0x30;
    });
  }

  static of(texts: Iterable<string>): Alphabet {
    const counts = new Int32Array(1 << 16);
    for (const text of texts) for (let at = 0; at < text.length; at++) counts[text.charCodeAt(at)]++;
    const seen: number[] = [];
    counts.forEach((count, code) => {
      if (count > 0 && !UNREADABLE.test(String.fromCharCode(code))) seen.push(code);
    });
    seen.sort((a, b) => counts[b] - counts[a] || a - b);
    return new Alphabet(Int32Array.from([0x0a, 0x20, 0xfffd, ...seen].slice(0, SYMBOLS)));
  }

  get size(): number {
    return this.codes.length;
  }

  /** Returns the offset after the text. */
  write(text: string, target: Uint8Array, offset: number): number {
    for (let at = 0; at < text.length; at++) target[offset + at] = this.symbols[text.charCodeAt(at)];
    return offset + text.length;
  }

  encode(text: string): Uint8Array {
    const symbols = new Uint8Array(text.length);
    this.write(text, symbols, 0);
    return symbols;
  }

  /** Up to three symbols in one number, the first in the lowest byte. */
  pack(text: string): number {
    let packed = 0;
    for (let at = text.length - 1; at >= 0; at--) packed = (packed << 8) | this.symbols[text.charCodeAt(at)];
    return packed;
  }

  unpack(packed: number): string {
    let text = "";
    for (let rest = packed; rest !== 0; rest >>>= 8) text += String.fromCharCode(this.codes[rest & 0xff]);
    return text;
  }
}
