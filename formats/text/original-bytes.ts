import type iconv from "iconv-lite";
import type { Bytes } from "../bytes.js";
import { charsets } from "../charsets.js";
import { UTF8, WESTERN } from "../encoding.js";

/** No encoding takes more bytes for a character. */
const LONGEST_CHARACTER = 4;

/**
 * The bytes of a file as they were before decoding. An edited file is made of these, since decoding and encoding
 * again would not give every byte back.
 */
export class OriginalBytes {
  private held: Buffer[] = [];
  private isKept = true;
  private isWanted = false;

  async *tap(bytes: Bytes): Bytes {
    for await (const chunk of bytes) {
      if (this.isKept || this.isWanted) this.held.push(chunk);
      else this.held = [];
      yield chunk;
    }
  }

  /** From here on, the bytes are let go as they are read, unless `want` comes first. */
  release(): void {
    this.isKept = false;
  }

  want(): void {
    this.isWanted = true;
  }

  /** Takes the bytes that the next stretch of text was decoded from. */
  take(stretch: Buffer, encoding: string | undefined): Buffer {
    if (encoding === UTF8) {
      this.isWanted = false;
      return stretch;
    }
    if (encoding === undefined) return this.shift(stretch.length);
    const text = stretch.toString();
    return this.shift(encoding === WESTERN ? text.length : this.lengthOf(text, encoding as iconv.Encoding));
  }

  /** Whatever the decoder made nothing of, at the end. */
  rest(): Buffer {
    return this.isWanted ? Buffer.concat(this.held.splice(0)) : Buffer.alloc(0);
  }

  private lengthOf(text: string, encoding: iconv.Encoding): number {
    const bytes = this.start(LONGEST_CHARACTER * text.length);
    const decoded = (length: number): string =>
      charsets().decode(bytes.subarray(0, length), encoding, { stripBOM: false });
    const likely = charsets().encode(text, encoding, { addBOM: false }).length;
    if (Buffer.from(decoded(likely)).toString() === text) return likely;
    // The longest start that gives no more than the text, since a part of the next character would add one.
    let [low, high] = [0, Math.min(bytes.length, LONGEST_CHARACTER * text.length)];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (decoded(middle).length <= text.length) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** At least so many of the first bytes, if there are that many. */
  private start(length: number): Buffer {
    if (this.held.length !== 1 && !(this.held[0]?.length >= length)) this.held = [Buffer.concat(this.held)];
    return this.held[0];
  }

  private shift(length: number): Buffer {
    const bytes = this.start(length);
    this.held[0] = bytes.subarray(length);
    return bytes.subarray(0, length);
  }
}
