import type { Usage } from "../../context/usage.js";

/** A proposed change in its place. */
export interface Site {
  /** The whole words that the change touches, as they are written and as they would be. */
  written: string;
  replacement: string;
  /** Some text on either side of them. */
  before: string;
  after: string;
  /** Whether the user listed this error. */
  isKnown: boolean;
  isSure: boolean;
  /** Whether the editor is sure, and the text around is full of errors. An odd shape is then damage, not intent. */
  isDamage: boolean;
  usage: Usage;
}

/** Whether the change would touch something that is not the editor's to change. */
export type Protection = (site: Site) => boolean;

export const startsSentence = (before: string): boolean =>
  /(?:^|[.!?…:\r\n])[^\p{L}\p{N},;]*$/u.test(before) && !/(?<!\p{L})\p{Lu}\p{Ll}{0,2}\. ?$/u.test(before);
