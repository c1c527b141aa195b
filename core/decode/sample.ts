import { compareWords } from "../words.js";
import { keyOfLine } from "./model.js";

const rankOf = (line: string): number => keyOfLine(line) >>> 0;
const ALL_RANKS = 2 ** 32;

/** The distinct lines of lowest hash that fill a number of characters. Samples of parts give the sample of the whole. */
export class LineSample {
  private readonly byRank = new Map<number, string>();
  private characters = 0;
  private cutOff: number;

  /** @param share the part of all hashes that is worth looking at */
  constructor(
    private readonly most: number,
    share = 1,
  ) {
    this.cutOff = share * ALL_RANKS;
  }

  add(line: string): void {
    const rank = rankOf(line);
    const twin = this.byRank.get(rank);
    if (rank > this.cutOff || (twin !== undefined && compareWords(twin, line) <= 0)) return;
    // A slice of a block would keep the whole block in memory.
    this.byRank.set(rank, Buffer.from(line).toString());
    this.characters += line.length - (twin?.length ?? 0);
    if (this.characters > 2 * this.most) this.lines();
  }

  lines(): string[] {
    const lines: string[] = [];
    this.characters = 0;
    for (const rank of Uint32Array.from(this.byRank.keys()).sort()) {
      const line = this.byRank.get(rank) as string;
      if (this.characters >= this.most) this.byRank.delete(rank);
      else {
        lines.push(line);
        this.characters += line.length;
        if (this.characters >= this.most) this.cutOff = rank;
      }
    }
    return lines;
  }
}
