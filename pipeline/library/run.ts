import type * as z from "zod";
import type { LoggedChange } from "../../formats/text/rewrite.js";
import { correctOptions, parseOptions, textOptions } from "../options.js";
import type { Explanation } from "../run/explain.js";
import type { Manifest } from "../run/run-format.js";
import type { LookedUp, WordError } from "./look-up.js";

export const applyTextOptions = textOptions.pick({ textField: true }).extend({
  format: textOptions.shape.inputFormat.describe("the text's document format (default: told from its content)"),
});
export const correctTextOptions = applyTextOptions.extend(correctOptions.shape);

export type ApplyTextOptions = z.input<typeof applyTextOptions>;
export type CorrectTextOptions = z.input<typeof correctTextOptions>;

export const readApplyOptions = (options: unknown): z.output<typeof applyTextOptions> =>
  parseOptions(applyTextOptions, options);
export const readCorrectOptions = (options: unknown): z.output<typeof correctTextOptions> =>
  parseOptions(correctTextOptions, options);

export interface EditedText {
  text: string;
  /** In the order of the text. Positions are those in the text that was given. */
  changes: Omit<LoggedChange, "file" | "outputOffset">[];
}

/** A finished run. Each method loads what it needs when it is first called, and keeps it. */
export interface Run {
  readonly manifest: Manifest;
  /** A word's count and error. A word that the corpus lacks is judged as if seen once. */
  lookup(word: string): Promise<LookedUp>;
  /** Why the run flagged a word or let it go. */
  explain(word: string): Promise<Explanation>;
  /** Puts the safe corrections into a text. */
  apply(text: string, options?: ApplyTextOptions): Promise<EditedText>;
  /** Corrects a text in context. It needs a run of the learned method. */
  correct(text: string, options?: CorrectTextOptions): Promise<EditedText>;
  /** Every error, most frequent first. */
  errors(): Promise<WordError[]>;
}
