import { APOSTROPHES, formOf } from "../../context/chunk-words.js";
import { withoutApostrophes, withoutDiacritics } from "../../judge/difference.js";
import { folded } from "../../words.js";
import type { Protection } from "./site.js";

const pattern = (source: string): RegExp => new RegExp(source.replaceAll("'", `[${APOSTROPHES}]`), "u");
const ENDS_IN_APOSTROPHE = pattern("^'");
const STARTS_WITH_APOSTROPHE = pattern("'$");
const OPEN_QUOTE = pattern(String.raw`(?<!\p{L})'\p{L}.*$|(?<!\p{L})'$`);
const CLOSING_QUOTE = pattern(String.raw`^.*'(?!\p{L})`);
/** A word this short after an apostrophe is more often clipped than quoted: 'Tis, 'twas. */
const LONGEST_CLIPPED = 4;
const BREAKS_OFF = /^(?:--|[–—…]|\.\.\.)/;

const plain = (text: string): string => folded(formOf(text));
const occurrences = (text: string, sign: RegExp): number => text.match(sign)?.length ?? 0;

/** An apostrophe that stands for letters, or speech that breaks off: lookin', 'bout, someth... */
export const restoresDroppedLetters: Protection = ({ written, replacement, before, after, isKnown, isDamage }) => {
  const [atEnd, atStart] = [ENDS_IN_APOSTROPHE.test(after), STARTS_WITH_APOSTROPHE.test(before)];
  if (!atEnd && !atStart && !BREAKS_OFF.test(after)) return false;
  const [word, correction] = [written, replacement].map((text) => withoutDiacritics(plain(text)));
  if (((atEnd || BREAKS_OFF.test(after)) && correction.startsWith(word)) || (atStart && correction.endsWith(word)))
    return !(isDamage && atStart && !atEnd);
  if (isKnown || isDamage) return false;
  return (
    (atEnd && !OPEN_QUOTE.test(before)) || (atStart && (word.length <= LONGEST_CLIPPED || !CLOSING_QUOTE.test(after)))
  );
};

/** wh- what, b-b-but. */
export const removesStutter: Protection = ({ written, replacement, usage }) => {
  if (!/[-‐]/.test(written)) return false;
  const parts = plain(written).split(/-\s*/);
  const last = parts[parts.length - 1];
  if (parts.length < 2 || !parts.every((part) => part !== "" && last.startsWith(part))) return false;
  const whole = parts.join("");
  return !(plain(replacement) === whole && usage.countOf(whole) > 0) && !plain(replacement).startsWith(`${parts[0]}-`);
};

/** An apostrophe marks an elision, a suffix or a dropped letter: l'homme, Ankara'da, ev'ry. It may move, but not go. */
export const changesElision: Protection = ({ written, replacement, isKnown, isDamage, usage }) => {
  const [word, correction] = [plain(written), plain(replacement)];
  if (isKnown || isDamage || !word.includes("'")) return false;
  if (!correction.includes("'")) return true;
  const [old, changed] = [word, correction].map((text) =>
    withoutDiacritics(withoutApostrophes(text)).replace(/[ -]/g, ""),
  );
  if (old === changed) return false;
  const [parts, newParts] = [word.split("'"), correction.split("'")];
  const stem = parts.reduce((a, b) => (b.length > a.length ? b : a));
  // Any word can take an elision or a suffix, so a rare pairing of sound parts is no error.
  if (usage.countOf(stem) > 0 && !usage.has(word)) return true;
  return parts.some((part) => part !== stem && !newParts.includes(part)) && usage.countOf(stem) > 0;
};

/** The joiners of Persian and the Indic scripts, and the dot of l·l, are spelling. */
export const dropsJoiner: Protection = ({ written, replacement, isKnown }) => {
  const joiners = /[\u200c\u200d]|(?<=l)·(?=l)/gi;
  return !isKnown && occurrences(replacement, joiners) < occurrences(written, joiners);
};
