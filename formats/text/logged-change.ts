import type { Change } from "../../core/correct/change.js";
import type { PlacedChange } from "../documents/model/placed-changes.js";

/** A line of the change log, or of `correct --check`. */
export interface LoggedChange extends Pick<Change, "action" | "kind" | "confidence" | "suggestions"> {
  file: string;
  /** From 1; the column is in characters. */
  line: number;
  column: number;
  /** In bytes of the unpacked input and of the output. */
  offset: number;
  outputOffset: number;
  /** As they stand in the two files; they are equal where the token was only flagged. */
  original: string;
  replacement: string;
  /** The words as they were read, where `original` has an escape or is only a part of them. */
  text?: string;
  /** In a data set, from 1. */
  record?: number;
  /** In Parquet, where the positions count from the start of this field's text. */
  field?: string;
  /** The same correction is also logged at an earlier place. */
  repeat?: true;
  /** Why a correction was only flagged. */
  reason?: string;
}

export type Position = Pick<LoggedChange, "file" | "line" | "column" | "offset" | "outputOffset">;

export function loggedChange(position: Position, original: string, placed: PlacedChange): LoggedChange {
  const { change, text, read, record, reason, isRepeat } = placed;
  return {
    ...position,
    original,
    replacement: text ?? original,
    action: text === undefined ? "flag" : "correct",
    kind: change.kind,
    confidence: change.confidence && Number(change.confidence.toFixed(3)),
    suggestions: change.suggestions,
    ...(read !== original && { text: read }),
    ...(record !== undefined && { record }),
    ...(isRepeat && { repeat: true }),
    ...(reason && { reason }),
  };
}

export interface Rewritten {
  bytes: Buffer;
  changes: LoggedChange[];
}
