import { lengthOf } from "../../words.js";
import { differenceOf, withoutApostrophes } from "../difference.js";
import type { Finding } from "../judge.js";
import type { Scales } from "./scales.js";
import { Capitals } from "./subject.js";
import { TUNING } from "./tuning.js";
import { NO_WORD } from "./vocabulary.js";

/**
 * Whether the correction may be applied unattended. A wrong one does lasting harm, so the kinds of finding that
 * are more often misjudged must clear a higher bar.
 * @param lead the correction's share of the weight of all corrections
 * @param odds its weight against that of a genuine word
 */
export function isSafe({ subject, vocabulary }: Scales, finding: Finding, lead: number, odds: number): boolean {
  const { safe } = TUNING;
  const { kind, typo, correction, distance } = finding;
  const capitalised = subject.capitals !== Capitals.lower;
  // A fragment is only put right together with its other half, which a map of single words cannot do.
  if (kind === "split-word" || lead < safe.lead) return false;
  // Capitals inside a run-on mark an identifier, and only the sentence can tell a possessive from a plural.
  if ((kind === "run-on" && capitalised) || withoutApostrophes(typo) === correction) return false;
  const word = vocabulary.find(correction);
  if (word !== NO_WORD && vocabulary.counts[word] < safe.ratio * subject.count) return false;

  const mechanical = kind === "ocr" || kind === "diacritic" || kind === "apostrophe";
  let doubt = Math.max(1, subject.count / safe.frequent) ** (mechanical ? 1 : 2);
  if (kind === "run-on") doubt *= safe.runOnDoubt;
  if (kind === "compound-typo") doubt *= safe.compoundDoubt;
  if (kind === "misspelling") doubt *= safe.furtherEditDoubt ** (distance - 1);
  if (subject.capitals === Capitals.upper) doubt *= safe.nameDoubt;
  if (subject.spelling.length < safe.shortWord) doubt *= safe.shortDoubt;
  return odds > safe.odds * doubt;
}

export const PLAIN_TYPO_CONFIDENCE = 0.7;
const PLAIN_TYPO = { length: 6, ratio: 30 };

/** What is still listed from a list too small to learn from: one edit inside a long word that is far more frequent. */
export function isPlainTypo({ typo, correction, distance, typoCount, correctionCount }: Finding): boolean {
  const inside = differenceOf(correction, typo).after !== "";
  return (
    distance === 1 &&
    inside &&
    lengthOf(correction) >= PLAIN_TYPO.length &&
    correctionCount >= PLAIN_TYPO.ratio * typoCount
  );
}
