import { APOSTROPHES, formOf, UNSEEN } from "../context/chunk-words.js";
import { LINE_BREAK } from "../context/line-end.js";
import { folded, hasTurkicLetter, isInCapitals } from "../words.js";
import { alignLetters, NONE } from "./align-letters.js";

/** A character with its marks, as it is written, and what the correction makes of it. A ligature is several letters. */
interface Character {
  written: string;
  /** The soft hyphens or the broken line after it. */
  after: string;
  inserted: string;
  corrected: string;
}

interface Letter {
  plain: string;
  lower: string;
  character: Character;
}

const LETTER = /\P{M}\p{M}*/gu;
const CHARACTER = new RegExp(String.raw`(\P{M}\p{M}*)((?:${LINE_BREAK}|[${UNSEEN}]|ـ+(?=\p{L}))*)`, "gu");
const APOSTROPHE = new RegExp(`[${APOSTROPHES}]`, "u");

const isCapital = ({ plain }: Letter): boolean => plain !== plain.toLowerCase();
const isSign = (letter: string | undefined): boolean => letter === undefined || " '-".includes(letter);
const baseOf = (letter: string): string => letter.normalize("NFD")[0];
/** The two sigmas have one capital. */
const isSame = ({ plain, lower }: Letter, letter: string): boolean =>
  lower === letter || (plain === "Σ" && letter === "ς");

/** Whether the letter that goes to a place in the old word is a capital. Parts between signs each have their own case. */
function caseAt(
  old: Letter[],
  place: number,
  { leads, isKept }: { leads: boolean; isKept: boolean },
): "small" | "initial" | "capitals" {
  let [start, end] = [place, place + 1];
  while (!isSign(old[start - 1]?.lower)) start--;
  while (!isSign(old[end]?.lower)) end++;
  const part = end - start > 1 ? old.slice(start, end) : old;
  if (isInCapitals(part.map(({ plain }) => plain).join("")))
    return isKept && !isCapital(old[place]) ? "small" : "capitals";
  const hasCapital = leads
    ? isCapital(old[start]) || (isKept && isCapital(old[place]))
    : isKept && place > start && isCapital(old[place]);
  return hasCapital ? "initial" : "small";
}

function inCase(letter: string, wanted: ReturnType<typeof caseAt>, dotless: boolean): string {
  if (wanted === "small") return letter;
  if (dotless && letter === "i") return "İ";
  // Greek drops its accents in a word of capitals.
  return wanted === "capitals" && /\p{sc=Greek}/u.test(letter) ? letter.toLocaleUpperCase("el") : letter.toUpperCase();
}

function respell(old: Letter[], wanted: string[], dotless: boolean): void {
  let next = 0;
  for (const [from, to] of alignLetters(old.length, wanted.length, (i, j) => isSame(old[i], wanted[j]))) {
    const place = Math.min(next, old.length - 1);
    if (from !== NONE) next++;
    if (to === NONE) continue;
    const letter = wanted[to];
    // The mark at a line end stands for the word's own hyphen, or for the space of "pre- and post-war".
    if (from === NONE && " -".includes(letter) && /[\r\n]/.test(old[next - 1]?.character.after ?? "")) continue;
    const isUnchanged = from !== NONE && isSame(old[from], letter);
    const isKept = isUnchanged || (from !== NONE && baseOf(old[from].lower) === baseOf(letter));
    const leads = to === 0 || (isSign(wanted[to - 1]) && isSign(old[place - 1]?.lower));
    const wantedCase = caseAt(old, place, { leads, isKept });
    const text =
      isUnchanged && (wantedCase !== "small") === isCapital(old[from])
        ? old[from].plain
        : inCase(letter, wantedCase, dotless);
    const { character } = old[place];
    if (from === NONE && next < old.length && character.corrected === "") character.inserted += text;
    else character.corrected += text;
  }
}

/**
 * Writes a case-folded correction the way that the token was written. The letters that it does not change keep their
 * bytes, a line break stays between the same letters, and new letters take the case of their place.
 * @param dotless whether the text pairs I with ı and İ with i, where the word itself does not show it
 */
export function restoreCase(written: string, correction: string, dotless = false): string {
  // In print, I and l are one shape, so that their case says nothing about the word that was meant.
  if (/^l[^aeiouyl]/.test(written) && correction === `i${folded(written.slice(1))}` && !dotless)
    return `I${written.slice(1)}`;
  if (/^I\p{Ll}/u.test(written) && correction.startsWith("l"))
    return restoreCase(`l${written.slice(1)}`, correction, dotless);
  if (/^[a-z]*$/.test(written)) return correction;

  const isTurkic = dotless || hasTurkicLetter(written + correction);
  const characters = Array.from(written.matchAll(CHARACTER), ([, text, after]) => ({
    written: text,
    after,
    inserted: "",
    corrected: "",
  }));
  const old = characters.flatMap((character) =>
    (formOf(character.written).match(LETTER) ?? []).map((plain) => ({
      plain,
      // A foreign name keeps its I in Turkish, and folds to i.
      lower:
        isTurkic && plain === "I" && !(correction.startsWith("i") && /^I\p{Ll}/u.test(written)) ? "ı" : folded(plain),
      character,
    })),
  );
  if (old.length === 0) return correction;
  respell(old, folded(correction).replaceAll("’", "'").match(LETTER) ?? [], isTurkic);

  const apostrophe = APOSTROPHE.exec(written + correction)?.[0] ?? "'";
  const composition = written === written.normalize("NFC") ? "NFC" : "NFD";
  const styled = (text: string): string => text.replaceAll("'", apostrophe).normalize(composition);
  return characters
    .map(({ written, after, inserted, corrected }) => {
      const plain = formOf(written);
      return (
        styled(inserted) +
        (corrected.startsWith(plain) ? written + styled(corrected.slice(plain.length)) : styled(corrected)) +
        after
      );
    })
    .join("");
}
