import type { Usage } from "../context/usage.js";
import { withoutDiacritics } from "../judge/difference.js";
import { lengthOf } from "../words.js";
import { type Site, startsSentence } from "./protected/site.js";
import { TUNING } from "./tuning.js";

type Proposal = Pick<Site, "written" | "replacement" | "before">;

/** 6 lbs. */
const isUnit = ({ written, replacement, before }: Proposal): boolean =>
  lengthOf(written) <= TUNING.meant.longestUnit &&
  /\p{N}[ \u00a0\u202f]$/u.test(before) &&
  withoutDiacritics(replacement) !== written;

/** "do, re", dest.dir, and the initials A B. */
const standsApart = ({ written }: Proposal): boolean => /\p{L}[.,:;] ?\p{L}|^\p{Lu} \p{Lu}$/u.test(written);

/** To-day, hill-side: a hyphen between two words is a matter of style. */
function isHyphenated({ written, replacement }: Proposal, usage: Usage): boolean {
  const parts = written.split("-");
  return parts.join("") === replacement && parts.every((part) => usage.countOf(usage.wordOf(part)) > 0);
}

/** Nobody strikes by accident a letter that their language hardly has: même in English. */
function hasBorrowedAccent({ written, replacement }: Proposal, usage: Usage): boolean {
  const [word, correction] = [usage.wordOf(written), usage.wordOf(replacement)];
  return [...word].some(
    (letter) =>
      withoutDiacritics(letter) !== letter &&
      !correction.includes(letter) &&
      usage.shareWith(letter) < TUNING.meant.borrowedShare,
  );
}

/** Sánchez, where most write Sanchez. */
const isAccentedName = ({ written, replacement, before }: Proposal): boolean =>
  /^\p{Lu}/u.test(written) && withoutDiacritics(written) === replacement && !startsSentence(before);

/** The long s, letters written above others, and the letters of medievalists. */
const OLD_LETTER = /[ſ\ua722-\ua76f]|[\u0363-\u036f]/gu;

/** Whether the word is in an old spelling that the corpus does not share. No noise makes such letters. */
export const hasOldLetter = (written: string, usage: Usage): boolean =>
  (written.match(OLD_LETTER) ?? []).some((letter) => usage.shareWith(letter) < TUNING.meant.borrowedShare);

/** Whether a careful writer may mean what looks like a slip. */
export const mayBeMeant = (proposal: Proposal, usage: Usage): boolean =>
  [isUnit, standsApart, isHyphenated, hasBorrowedAccent, isAccentedName].some((test) => test(proposal, usage));
