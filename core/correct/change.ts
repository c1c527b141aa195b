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

/** How sure the OCR engine was of a word, or of a line where the file says no more. */
export interface WordConfidence {
  /** Byte offsets in the block. */
  start: number;
  end: number;
  /** From 0 to 1. */
  value: number;
}

/** Finds the changes in a block of UTF-8, in order and without overlap. */
export interface Editor {
  /** @param confidences in order and without overlap; only OCR formats have them */
  changesIn(block: Buffer, confidences?: readonly WordConfidence[]): Change[];
}
