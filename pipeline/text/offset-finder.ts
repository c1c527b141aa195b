import type { DecodedSource } from "../../formats/decode.js";
import { UTF8 } from "../../formats/encoding.js";
import { encode } from "../../formats/text/transcode.js";

/** Finds offsets in a file's own bytes, in rising order, in the stretches of UTF-8 that it is read as. */
export class OffsetFinder {
  private stretch: Buffer = Buffer.alloc(0);
  /** The same place, in the stretch and in the file. */
  private inStretch = 0;
  private inFile: number;
  private readonly widths = new Map<string, number>();

  constructor(private readonly packaging: DecodedSource["packaging"]) {
    this.inFile = packaging.mark.length;
  }

  /** Call it once `find` has run off the end of the stretch before. */
  enter(stretch: Buffer): void {
    this.stretch = stretch;
    this.inStretch = 0;
  }

  /** Undefined if the offset lies beyond this stretch. */
  find(offset: number): number | undefined {
    const { stretch } = this;
    const { encoding = UTF8 } = this.packaging;
    while (this.inFile < offset && this.inStretch < stretch.length) {
      if (encoding === UTF8) {
        const step = Math.min(offset - this.inFile, stretch.length - this.inStretch);
        this.advance(step, step);
      } else {
        const [character] = stretch.toString("utf8", this.inStretch, this.inStretch + 4);
        this.advance(Buffer.byteLength(character), this.widthOf(character, encoding));
      }
    }
    return this.inStretch < stretch.length ? this.inStretch : undefined;
  }

  private advance(inStretch: number, inFile: number): void {
    this.inStretch += inStretch;
    this.inFile += inFile;
  }

  private widthOf(character: string, encoding: string): number {
    const width = this.widths.get(character) ?? encode(character, encoding)?.length ?? 1;
    this.widths.set(character, width);
    return width;
  }
}
