import { formOf } from "../../context/chunk-words.js";
import { LINE_BREAK } from "../../context/line-end.js";
import { withoutDiacritics } from "../../judge/difference.js";
import { isInCapitals, lengthOf } from "../../words.js";
import { type Protection, type Site, startsSentence } from "./site.js";

/** Capitals among small letters are an acronym up to this length, and a word of the corpus in emphasis beyond it. */
const LONGEST_ACRONYM = 6;
/** Damage can only be told from an acronym in a word of this length. */
const SHORTEST_DAMAGED = 5;
const BROKEN = new RegExp(LINE_BREAK, "gu");

const wordAt = (text: string, { usage }: Site): string => usage.wordOf(formOf(text.replace(BROKEN, "")));
/** The parts between hyphens and apostrophes that the change does not leave as they are. */
function changedParts({ written, replacement }: Site): string[] {
  const [old, changed] = [written, replacement].map((text) => text.replace(BROKEN, "").split(/[^\p{L}\p{M}\p{N}]+/u));
  return old.filter((part) => !changed.includes(part));
}

const amongCapitals = ({ before, after }: Site): boolean =>
  /(?<!\p{L})\p{Lu}{2,}[ ,]+$/u.test(before) || /^[ ,]+\p{Lu}{2,}(?!\p{L})/u.test(after);

/** NHS, DVDs. */
export const changesAcronym: Protection = (site) =>
  changedParts(site).some((part) => {
    if (!/^\p{Lu}[\p{Lu}\p{M}\p{N}]+s?$/u.test(part)) return false;
    const length = lengthOf(part);
    if (site.isKnown) return length <= 2 && !amongCapitals(site);
    const isUnseen = !site.usage.has(wordAt(site.written, site));
    if (site.isDamage) return (length < SHORTEST_DAMAGED || isUnseen) && part === site.written && !amongCapitals(site);
    return length <= LONGEST_ACRONYM || isUnseen;
  });

/** iPhone, mRNA, isEmpty, dGVzdA. */
export const changesMixedCase: Protection = (site) =>
  !site.isKnown &&
  !site.isDamage &&
  changedParts(site).some(
    (part) => /\p{Ll}\p{N}*\p{Lu}|\p{Lu}\p{N}*\p{Lu}\p{Ll}/u.test(part) && !isMisreadL(part, site),
  );

/** In print, I and l are one shape: wouId. */
const isMisreadL = (part: string, { replacement }: Site): boolean =>
  replacement.includes(part.replace(/(?<=.)I/g, "l"));

/** A piece of an encoded string, of a tag or of code: dgvzda==, %20teh, #teh, \teh, teh(). */
export const changesCode: Protection = ({ before, after, isDamage }) =>
  !isDamage &&
  (/(?:[\\%#$]|[\p{L}\p{N}][=+])$/u.test(before) || /^(?:=|\(\)|[+%][\p{L}\p{N}]|\\[xu][\da-f]{2})/iu.test(after));

/** A word with a capital that the corpus lacks. At a sentence's start it may be a slip in a common, ordinary word. */
export const changesName: Protection = (site) => {
  const { written, replacement, before, after, usage } = site;
  if (site.isKnown || site.isDamage || !changedParts(site).some((part) => /^\p{Lu}/u.test(part))) return false;
  if (/\s/.test(written.replace(BROKEN, "")) || usage.has(wordAt(written, site))) return false;
  const correction = wordAt(replacement, site);
  const isOrdinary = usage.isCommon(correction) && !usage.isMostlyCapitalised(correction);
  return !(site.isSure && isOrdinary && startsSentence(before) && !/^ \p{Lu}/u.test(after));
};

/** Many printers leave the accents off capitals: Etat, ECOLE. */
export const onlyAccentsCapitals: Protection = ({ written, replacement, isKnown, isDamage }) => {
  const bare = (text: string): string => text.replace(/\p{Lu}\p{M}*/gu, withoutDiacritics);
  return !isKnown && (!isDamage || isInCapitals(written)) && bare(replacement) === written;
};
