import { quoted } from "../../core/input-error.js";
import { type Finding, formatCount, type Pattern } from "../../core/judge/judge.js";
import type { Bytes } from "../bytes.js";
import type { Rows } from "../counted-words.js";

/** Gathers the entries that a format has no way to write. */
export class LeftOut {
  private count = 0;
  private first = "";

  add(word: string): void {
    if (this.count++ === 0) this.first = word;
  }

  warning(format: string): string | undefined {
    if (this.count === 0) return undefined;
    const entries = this.count === 1 ? "1 entry" : `${formatCount(this.count)} entries`;
    return `left out ${entries} that the ${format} format cannot hold, such as ${quoted(this.first)}.`;
  }
}

export interface ExportSource {
  findings: Finding[];
  /** The input's words, after the findings' counts have moved to their corrections. It can be read again. */
  lexicon: () => Rows;
  confusions: Pattern[];
  leftOut: LeftOut;
}

export interface ExportFormat {
  fileName: string;
  /** What it holds unless asked otherwise. Formats that tools apply unattended hold only the safe entries. */
  entries: "safe" | "all";
  write(source: ExportSource): Bytes;
}

/** The findings in which none of the `words` matches `unwritable`. */
export function writable(
  { findings, leftOut }: ExportSource,
  unwritable: RegExp,
  words: ("typo" | "correction")[] = ["typo", "correction"],
): Finding[] {
  return findings.filter((finding) => {
    const fits = !words.some((word) => unwritable.test(finding[word]));
    if (!fits) leftOut.add(finding.typo);
    return fits;
  });
}
