import { CARRIAGE_RETURN, countLineFeeds, LINE_FEED } from "../../bytes.js";

/** Counts lines that end in LF, CRLF or CR, over stretches that may be cut anywhere. */
export class LineCounter {
  line = 1;
  private afterReturn = false;

  /** Returns where the stretch's last line starts. */
  pass(bytes: Buffer): number {
    if (bytes.length === 0) return 0;
    this.line += countLineFeeds(bytes) - Number(this.afterReturn && bytes[0] === LINE_FEED);
    let lastReturn = -1;
    for (let at = bytes.indexOf(CARRIAGE_RETURN); at >= 0; at = bytes.indexOf(CARRIAGE_RETURN, at + 1)) {
      if (bytes[at + 1] !== LINE_FEED) this.line++;
      lastReturn = at;
    }
    this.afterReturn = lastReturn === bytes.length - 1;
    return Math.max(lastReturn, bytes.lastIndexOf(LINE_FEED)) + 1;
  }
}
