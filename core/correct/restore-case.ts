import { differenceOf } from "../judge/difference.js";
import { inCaseOf } from "../words.js";

/** Puts spaces or apostrophes into the token as it was written, if the correction differs by nothing else. */
function withSignsAdded(written: string, correction: string): string | undefined {
  let at = 0;
  const restored = correction.replace(/[^ ']/gu, (letter) => {
    const original = written.slice(at, at + letter.length);
    at += letter.length;
    return original.toLowerCase() === letter ? original : "\0";
  });
  return at === written.length && !restored.includes("\0") ? restored : undefined;
}

function inPatternOf(written: string, correction: string): string {
  const lower = written.toLowerCase();
  // In print, I and l are one shape, so that capital says nothing about the word that was meant.
  if (/^I\p{Ll}/u.test(written) && correction.startsWith("l")) return correction;
  if (/^l[^aeiouyl]/.test(written) && correction === `i${lower.slice(1)}`) return `I${written.slice(1)}`;
  // McDonlad keeps its inner capital, and so does any other stretch that the correction does not touch.
  const { before } = differenceOf(correction, lower);
  const cased = inCaseOf(written, correction);
  const aligned = lower.length === written.length && cased.length === correction.length;
  return aligned && /^\p{Lu}\p{Ll}{1,2}\p{Lu}\p{Ll}|^\p{Lu}'\p{Lu}/u.test(written)
    ? written.slice(0, before.length) + cased.slice(before.length)
    : cased;
}

/** Writes a case-folded correction the way that the token was written: its capitals, its apostrophe, its composition. */
export function restoreCase(written: string, correction: string): string {
  const composedForm = written.normalize("NFC");
  const cased = withSignsAdded(composedForm, correction) ?? inPatternOf(composedForm, correction);
  const styled = written.includes("’") ? cased.replaceAll("'", "’") : cased;
  return composedForm === written ? styled : styled.normalize("NFD");
}
