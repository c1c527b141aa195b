import iconv from "iconv-lite";
import type { Bytes } from "../bytes.js";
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
  take(text: Buffer, encoding: string | undefined): Buffer {
    if (encoding === UTF8) {
      this.isWanted = false;
      return text;
    }
    if (encoding === undefined) return this.shift(text.length);
    const units = text.toString().length;
    return this.shift(encoding === WESTERN ? units : this.lengthOf(text.toString(), encoding as iconv.Encoding));
  }

  /** Whatever the decoder made nothing of, at the end. */
  rest(): Buffer {
    return this.isWanted ? Buffer.concat(this.held.splice(0)) : Buffer.alloc(0);
  }

  private lengthOf(text: string, encoding: iconv.Encoding): number {
    const bytes = this.start(LONGEST_CHARACTER * text.length);
    const decoder = iconv.getDecoder(encoding, { stripBOM: false });
    let [length, decoded] = [0, ""];
    // A byte gives at most one unit of UTF-16, so these steps do not pass the end.
    while (decoded.length < text.length && length < bytes.length) {
      const step = Math.max(1, text.length - decoded.length - LONGEST_CHARACTER);
      decoded += decoder.write(bytes.subarray(length, length + step));
      length += step;
    }
    // A broken character is only noticed at the next, which then comes out with it.
    const surplus = decoded.slice(text.length);
    for (let back = 1; surplus && back <= LONGEST_CHARACTER; back++)
      if (iconv.decode(bytes.subarray(length - back, length), encoding) === surplus) return length - back;
    return length;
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
