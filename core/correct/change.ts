import type { ErrorKind } from "../judge/judge.js";

/** Something to correct or to flag in a block of text. */
export interface Change {
  /** Byte offsets in the block. */
  start: number;
  end: number;
  action: "correct" | "flag";
  kind: ErrorKind | "real-word";
  /** The probability of an error here; null where a rule method decided. */
  confidence: number | null;
  /** Ready to put in the text, best first. */
  suggestions: string[];
}

/** Finds the changes in a block of UTF-8, in order and without overlap. */
export interface Editor {
  changesIn(block: Buffer): Change[];
}
