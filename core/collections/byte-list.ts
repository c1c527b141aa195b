import { Buffer } from "node:buffer";

const MOST_BYTES_PER_UNIT = 3;
const [MINUS, ZERO] = [0x2d, 0x30];

/** Output that grows, so that many short pieces need not be joined as strings first. */
export class ByteList {
  length = 0;
  private bytes: Buffer;

  constructor(expected = 256) {
    this.bytes = Buffer.allocUnsafe(expected);
  }

  /** What has been written, without a copy. */
  get written(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  push(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  copy(source: Uint8Array, from: number, to: number): void {
    const bytes = this.reserve(to - from);
    let { length } = this;
    for (let at = from; at < to; at++) bytes[length++] = source[at];
    this.length = length;
  }

  pushText(text: string): void {
    const bytes = this.reserve(MOST_BYTES_PER_UNIT * text.length);
    this.length += bytes.write(text, this.length);
  }

  /** Writes a whole number in digits. */
  pushNumber(value: number): void {
    if ((value | 0) !== value) {
      this.pushText(String(value));
      return;
    }
    if (value < 0) this.push(MINUS);
    let digits = 1;
    for (let limit = 10; limit <= Math.abs(value); limit *= 10) digits++;
    const bytes = this.reserve(digits);
    for (let left = Math.abs(value), at = this.length + digits - 1; at >= this.length; at--, left = (left / 10) >>> 0)
      bytes[at] = ZERO + (left % 10);
    this.length += digits;
  }

  private reserve(more: number): Buffer {
    if (this.length + more <= this.bytes.length) return this.bytes;
    const larger = Buffer.allocUnsafe(Math.max(this.length + more, 2 * this.bytes.length));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    return larger;
  }
}
